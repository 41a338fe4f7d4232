// A system call with a constant number is a direct call, typed by its row of abi/Atto24Calls.def.
// The few that inner loops are made of are spelled out instead.
#include "Translator.h"

using namespace attort::atto24;

namespace attoc::atto24 {

using air::Extern;
using air::Op;
using air::Type;
using air::Value;

void Translator::translateSystemCall() {
  if (inlineSystemCall())
    return;
  if (instruction.call->kind == CallKind::Pure)
    callPure();
  else
    callLibrary();
}

bool Translator::inlineSystemCall() {
  switch (static_cast<Call>(instruction.call - calls.data())) {
  case Call::math_abs:
    store(2, builder.unary(Op::FAbs, as(Type::F64, operand(1))));
    return true;
  case Call::math_sqrt:
    store(2, builder.unary(Op::FSqrt, as(Type::F64, operand(1))));
    return true;
  case Call::math_int:
    store(2, as(Type::I32, operand(1)));
    return true;
  case Call::array_length:
    store(2, loadCell(arrayBody(as(Type::I32, operand(1))), Type::I32));
    return true;
  case Call::array_get: {
    Value array = as(Type::I32, operand(1));
    readInto(3, arrayElement(array, as(Type::I32, operand(2))));
    return true;
  }
  case Call::array_set: {
    Value array = as(Type::I32, operand(1));
    Value element = arrayElement(array, as(Type::I32, operand(2)));
    storeCell(element, operand(3));
    return true;
  }
  default:
    return false;
  }
}

/// A record is a kind, a capacity, and then the body if it is static, or else the body's address.
Value Translator::arrayBody(Value array) {
  Value isStatic = builder.binary(Op::Eq, loadCell(array, Type::I32), 0);
  Value third = builder.binary(Op::Add, array, 2);
  return builder.select(isStatic, third, loadCell(third, Type::I32));
}

Value Translator::arrayElement(Value array, Value index) {
  Value body = arrayBody(array);
  Value capacity = builder.emit(Op::CellLoad, Type::I32, builder.binary(Op::Add, array, 1));
  Value noneIsNegative =
      builder.binary(Op::SLe, Value::i32(0), builder.binary(Op::Or, body, index));
  builder.expect(builder.binary(Op::And, noneIsNegative, builder.binary(Op::SLt, index, capacity)));
  return builder.binary(Op::Add, builder.binary(Op::Add, body, 1), index);
}

void Translator::callPure() {
  Extern callee = {std::string(instruction.call->function), Type::F64, {}, Extern::Behaviour::Pure};
  llvm::SmallVector<Value> arguments;
  size_t result = instruction.operands.size() - 1;
  for (size_t index = 1; index < result; ++index)
    callee.parameters.push_back(arguments.emplace_back(as(Type::F64, operand(index))).type());
  store(result, builder.runtime(callee, arguments));
}

air::MemoryId Translator::resultPlace(size_t index, Type type) {
  auto [found, isNew] = resultPlaces.try_emplace({index, air::indexOf(type)});
  if (isNew)
    found->second = builder.module.memories.add({"result", type, 1});
  return found->second;
}

void Translator::callLibrary() {
  llvm::SmallVector<Value> arguments;
  llvm::SmallVector<std::pair<air::MemoryId, const RegisterInfo *>> results;
  size_t cell = 0;
  for (CallOperand kind : instruction.call->operands()) {
    using enum CallOperand;
    cell += takesCell(kind);
    Type type = kind == Number || kind == NumberResult || kind == UpdatesF ? Type::F64 : Type::I32;
    if (kind == Int || kind == Number) {
      arguments.push_back(as(type, operand(cell)));
      continue;
    }
    Register implied = kind == UpdatesF ? Register::F : Register::A;
    air::MemoryId place = resultPlace(results.size(), type);
    if (kind == UpdatesA || kind == UpdatesF)
      builder.store(place, Value::i32(0), as(type, get(implied)));
    arguments.push_back(builder.addressOf(place));
    results.emplace_back(place, takesCell(kind) ? decodeRegister(instruction.operands[cell])
                                                : &registers[air::indexOf(implied)]);
  }

  CallKind kind = instruction.call->kind;
  Extern callee = {std::string(instruction.call->function),
                   Type::I32,
                   {},
                   kind == CallKind::Any ? Extern::Behaviour::Any : Extern::Behaviour::Quiet};
  for (Value argument : arguments)
    callee.parameters.push_back(argument.type());
  Value succeeded = builder.runtime(callee, arguments);
  if (kind != CallKind::Quiet)
    builder.expect(builder.binary(Op::Ne, succeeded, 0));
  for (auto [place, reg] : results)
    if (reg)
      set(reg->reg, builder.load(place));
}

} // namespace attoc::atto24
