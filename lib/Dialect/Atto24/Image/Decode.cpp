// An opcode settles how many cells follow it, except for `sys`, where the call does.

#include "Image/Decode.h"

#include "abi/Conversions.h"

using namespace attort::atto24;

namespace attoc::atto24 {

Role Decoded::roleOf(size_t operand) const {
  if (operand < info->operands.size())
    return static_cast<Role>(info->operands[operand]);
  size_t cell = 0;
  for (CallOperand kind : call->operands())
    if (takesCell(kind) && ++cell == operand &&
        (kind == CallOperand::IntResult || kind == CallOperand::NumberResult))
      return Role::Result;
  return Role::Value;
}

std::optional<Address> Decoded::target() const {
  return hasTarget() ? constantAddress(operands[0]) : std::nullopt;
}

bool Decoded::fallsThrough() const {
  return opcode() != Opcode::Jmp && opcode() != Opcode::Ret && opcode() != Opcode::Exit;
}

bool Decoded::usesWholeMachine() const {
  return opcode() == Opcode::Int || opcode() == Opcode::Bp ||
         (call && call->kind == CallKind::Machine);
}

std::optional<Decoded> decode(const Image &image, Address address) {
  const OpcodeInfo *info =
      address < image.cells.size() ? decodeOpcode(image.cells[address]) : nullptr;
  if (!info)
    return std::nullopt;
  llvm::ArrayRef<double> rest = llvm::ArrayRef(image.cells).drop_front(address + 1);
  Decoded decoded = {address, info, {}};
  size_t count = info->operands.size();
  if (info->opcode == Opcode::Sys && !rest.empty()) {
    decoded.call = callNamedBy(rest.front());
    std::optional<size_t> more =
        decoded.call ? cellCountOf(*decoded.call, rest.drop_front()) : std::nullopt;
    decoded.hasKnownLength = more.has_value();
    count += more.value_or(decoded.call ? decoded.call->cellCount : 0);
  }
  if (count > rest.size())
    return std::nullopt;
  decoded.operands = rest.take_front(count);
  return decoded;
}

const RegisterInfo *resultOf(Opcode opcode) {
  using enum Opcode;
  if (llvm::is_contained({Add, Sub, Mul, And, Or, Xor, Not}, opcode))
    return &registers[static_cast<size_t>(Register::A)];
  if (llvm::is_contained({AddF, SubF, MulF, Div, Mod}, opcode))
    return &registers[static_cast<size_t>(Register::F)];
  return nullptr;
}

const CallInfo *callNamedBy(double cell) {
  auto number = static_cast<uint32_t>(attort::wrapToInt(cell));
  return !decodeRegister(cell) && number < calls.size() ? &calls[number] : nullptr;
}

std::optional<size_t> cellCountOf(const CallInfo &call, llvm::ArrayRef<double> cells) {
  if (call.operands().empty() || call.operands().back() != CallOperand::NumberList)
    return call.cellCount;
  if (cells.size() < call.cellCount)
    return std::nullopt;
  double count = cells[call.cellCount - 1];
  if (decodeRegister(count) || attort::wrapToInt(count) < 0)
    return std::nullopt;
  return size_t{call.cellCount} + attort::wrapToInt(count);
}

std::optional<Address> constantAddress(double cell) {
  // A NaN that is neither plain nor a register reads as 0.
  if (payloadOf(cell) != 0 && !decodeRegister(cell))
    return 0;
  return cell > -1 && cell < maxCells ? std::optional(static_cast<Address>(cell)) : std::nullopt;
}

} // namespace attoc::atto24
