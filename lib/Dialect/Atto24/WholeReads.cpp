#include "WholeReads.h"

#include "abi/Conversions.h"

#include "llvm/ADT/STLExtras.h"

using namespace attort::atto24;

namespace attoc::atto24 {

namespace {

constexpr unsigned longestLookAhead = 24;

bool isIntRegister(double cell) {
  const RegisterInfo *info = decodeRegister(cell);
  return info && info->type == RegisterType::Int;
}

bool mayMakeOtherNumbers(const Image &image, const Decoded &instruction) {
  switch (instruction.opcode()) {
  case Opcode::AddF:
  case Opcode::SubF:
  case Opcode::MulF:
    return true;
  case Opcode::Div: {
    // `div a,b; mov %F,%B` is how these programs divide integers.
    std::optional<Decoded> next = decode(image, instruction.end());
    return !next || (next->opcode() != Opcode::Mov && next->opcode() != Opcode::Cp) ||
           !isIntRegister(next->operands[1]);
  }
  case Opcode::Sys: {
    std::string_view name = instruction.call->name;
    return name.starts_with("math.") || name.starts_with("time.") || name.starts_with("file.") ||
           name.starts_with("thread.");
  }
  default:
    return false;
  }
}

/// Whether only an int makes sense for this operand.
bool wantsInt(const Decoded &instruction, size_t operand) {
  using enum Opcode;
  return llvm::is_contained({And, Or, Xor, Not, Inc, Dec}, instruction.opcode()) ||
         (instruction.opcode() == Read && operand == 0) ||
         (instruction.opcode() == Write && operand == 1);
}

} // namespace

WholeReads::WholeReads(const Image &image, const Code &code) : image(image) {
  llvm::BitVector isCode(code.compiled.size());
  hasOnlyInts = true;
  for (unsigned address : code.compiled.set_bits()) {
    Decoded instruction = decode(image, address).value();
    isCode.set(address, instruction.end());
    hasOnlyInts &= !mayMakeOtherNumbers(image, instruction);
  }
  for (auto [address, cell] : llvm::enumerate(image.cells)) {
    if (cell == attort::wrapToInt(cell))
      continue;
    const Statement *statement = image.statementAt(address);
    hasOnlyInts &= cell != cell && (isCode[address] || (statement && !statement->isData));
  }
}

bool WholeReads::isLikelyInt(const Decoded &read, const RegisterInfo &destination) const {
  if (hasOnlyInts)
    return true;
  std::optional<Decoded> next = decode(image, read.end());
  for (unsigned count = 0; next && count < longestLookAhead; ++count) {
    for (auto [operand, cell] : llvm::enumerate(next->operands))
      if (decodeRegister(cell) == &destination)
        return wantsInt(*next, operand);
    // Arithmetic replaces %F without naming it.
    if (!next->fallsThrough() || destination.reg == Register::F)
      break;
    next = decode(image, next->end());
  }
  return false;
}

} // namespace attoc::atto24
