// Reading operands, storing results, and the machine's conversions between them.
#include "Translator.h"

#include "abi/Conversions.h"

using namespace attort::atto24;

namespace attoc::atto24 {

using air::Op;
using air::Type;
using air::Value;

Value Translator::as(Type type, Value value) {
  if (value.type() == type)
    return value;
  if (type == Type::I32)
    return builder.convert(Op::Wrap, value, type);
  if (value.type() == Type::I32)
    value = builder.convert(Op::IToF, value, Type::F64);
  return builder.convert(Op::FCast, value, type);
}

Value Translator::asAddress(Value value) {
  if (value.type() == Type::I32)
    return value;
  Value whole = builder.convert(Op::FToI, value, Type::I64);
  return builder.select(builder.binary(Op::ULt, whole, maxCells),
                        builder.convert(Op::Trunc, whole, Type::I32), Value::i32(-1));
}

void Translator::set(Register reg, Value value) {
  air::RegisterId id = {static_cast<uint32_t>(reg), false};
  if (reg != Register::SP)
    builder.set(id, as(builder.module.registers[id.index].type, value));
}

Value Translator::operand(size_t index) {
  if (Address address = instruction.addressOf(index); code.changeable[address]) {
    Value cell = loadCell(Value::i32(address), Type::F64);
    builder.expect(builder.binary(Op::FEq, cell, cell)); // It has not become a register.
    return cell;
  }
  double cell = instruction.operands[index];
  if (const RegisterInfo *info = decodeRegister(cell))
    return info->reg == Register::SP ? builder.emit(Op::StackSize, Type::I32) : get(info->reg);
  if (payloadOf(cell) != 0)
    return Value::i32(0);
  int32_t whole = attort::wrapToInt(cell);
  return Value::f64(whole) == Value::f64(cell) ? Value::i32(whole) : Value::f64(cell);
}

void Translator::store(size_t index, Value value) {
  if (const RegisterInfo *info = decodeRegister(instruction.operands[index]))
    set(info->reg, value);
}

void Translator::readInto(size_t index, Value address) {
  const RegisterInfo *info = decodeRegister(instruction.operands[index]);
  bool isWide = info && info->type != RegisterType::Int;
  bool isLikelyInt = isWide && wholeReads.isLikelyInt(instruction, *info);
  Value cell = loadCell(address, isWide && !isLikelyInt ? Type::F64 : Type::I32);
  if (isLikelyInt)
    builder.expect(builder.emit(Op::CellIsInt, Type::I1, address));
  store(index, cell);
}

Value Translator::loadCell(Value address, Type type) {
  builder.expect(builder.emit(Op::CellReadable, Type::I1, address));
  return builder.emit(Op::CellLoad, type, address);
}

void Translator::storeCell(Value address, Value value) {
  builder.expect(builder.emit(Op::CellWritable, Type::I1, address));
  builder.emit(Op::CellStore, Type::Void,
               {address, value.type() == Type::I32 ? value : as(Type::F64, value)});
}

} // namespace attoc::atto24
