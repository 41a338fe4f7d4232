// A system call with a constant number is a direct call, typed by its row of abi/Atto24Calls.def.
// The few that inner loops are made of are spelled out instead.
#include "Translation/Translator.h"

#include "abi/Atto24Program.h"
#include "attoc/AIR/SharedData.h"

using namespace attort::atto24;

namespace attoc::atto24 {

using air::DeoptReason;
using air::Extern;
using air::Op;
using air::Type;
using air::Value;

void Translator::translateSystemCall() {
  if (inlineSystemCall() || inlineArrayCall())
    return;
  if (instruction.call->kind == CallKind::Pure || instruction.call->kind == CallKind::Query)
    callDirectly();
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
  case Call::math_floor:
    store(2, builder.unary(Op::FFloor, as(Type::F64, operand(1))));
    return true;
  case Call::math_int:
    store(2, as(Type::I32, operand(1)));
    return true;
  case Call::gfx_read_vram: {
    Value colour =
        builder.load(importData(builder.module, ATTO_SHARED(atto24_vram)), pixelIndex(1));
    store(2, builder.convert(Op::ZExt, colour, Type::I32));
    return true;
  }
  case Call::gfx_write_vram: {
    Value colour = builder.convert(Op::Trunc, as(Type::I32, operand(1)), Type::I8);
    builder.store(importData(builder.module, ATTO_SHARED(atto24_vram)), pixelIndex(2), colour);
    return true;
  }
  default:
    return false;
  }
}

Value Translator::pixelIndex(size_t index) {
  Value pixel = as(Type::I32, operand(index));
  builder.expect(builder.binary(Op::ULt, pixel, vramSize), DeoptReason::Call);
  return pixel;
}

/// For a call that gives its one result as a function does.
void Translator::callDirectly() {
  bool isPure = instruction.call->kind == CallKind::Pure;
  Extern callee = {std::string(instruction.call->function),
                   isPure ? Type::F64 : Type::I64,
                   {},
                   isPure ? Extern::Behaviour::Pure : Extern::Behaviour::Quiet};
  llvm::SmallVector<Value> arguments;
  size_t last = instruction.operands.size() - 1;
  for (size_t index = 1; index < last; ++index)
    callee.parameters.push_back(
        arguments.emplace_back(as(isPure ? Type::F64 : Type::I32, operand(index))).type());
  Value result = builder.runtime(callee, arguments);
  if (!isPure)
    builder.expect(builder.binary(Op::Ne, result, noAnswer), DeoptReason::Call);
  store(last, isPure ? result : builder.convert(Op::Trunc, result, Type::I32));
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
    builder.expect(builder.binary(Op::Ne, succeeded, 0), DeoptReason::Call);
  for (auto [place, reg] : results)
    if (reg)
      set(reg->reg, builder.load(place));
}

} // namespace attoc::atto24
