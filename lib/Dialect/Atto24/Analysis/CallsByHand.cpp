#include "Analysis/CallsByHand.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"

namespace attoc::atto24 {

CallsByHand findCallsByHand(const Image &image, const Code &code) {
  llvm::DenseSet<Address> returnPoints;
  for (Address jump : code.possibleReturns)
    if (auto found = code.computedTargets.find(jump); found != code.computedTargets.end())
      returnPoints.insert(found->second.begin(), found->second.end());

  CallsByHand calls;
  llvm::DenseSet<Address> saved;
  llvm::SmallVector<Address> pushed; // Since the last jump or call.
  for (unsigned address : code.compiled.set_bits()) {
    Decoded instruction = decode(image, address).value();
    Opcode opcode = instruction.opcode();
    if (opcode == Opcode::Push || opcode == Opcode::Cp || opcode == Opcode::Write) {
      std::optional<Address> value = constantAddress(instruction.operands[0]);
      bool isLabel = image.statements.empty() ||
                     llvm::binary_search(image.labelUses, instruction.addressOf(0));
      if (value && isLabel && returnPoints.contains(*value)) {
        saved.insert(*value);
        if (opcode == Opcode::Push)
          pushed.push_back(*value);
      }
    }
    if (opcode == Opcode::Jmp && instruction.target() &&
        !code.changeable[instruction.addressOf(0)]) {
      if (saved.contains(instruction.end()))
        calls[address] = instruction.end();
      else if (!pushed.empty())
        calls[address] = pushed.front();
    }
    if (opcode == Opcode::Call || !instruction.fallsThrough())
      pushed.clear();
    if (!instruction.fallsThrough())
      saved.clear();
  }
  return calls;
}

} // namespace attoc::atto24
