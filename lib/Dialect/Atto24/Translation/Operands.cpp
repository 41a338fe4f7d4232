// Reading operands, storing results, and the machine's conversions between them.
#include "Translation/Translator.h"

#include "abi/Conversions.h"

using namespace attort::atto24;

namespace attoc::atto24 {

using air::Op;
using air::Type;
using air::Value;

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
    // It has not become a register.
    builder.expect(builder.binary(Op::FEq, cell, cell), air::DeoptReason::Operand);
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

Type Translator::typeOfResult(size_t index) const {
  const RegisterInfo *info = decodeRegister(instruction.operands[index]);
  return info ? builder.module.registers[air::indexOf(info->reg)].type : Type::I32;
}

void Translator::readInto(size_t index, Value address) {
  store(index, loadCell(address, typeOfResult(index)));
}

Value Translator::loadCell(Value address, Type type) {
  return builder.emit(Op::CellLoad, type, address);
}

void Translator::storeCell(Value address, Value value) {
  builder.emit(Op::CellStore, Type::Void, {address, value});
}

} // namespace attoc::atto24
