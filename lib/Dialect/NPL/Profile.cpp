// Runs a program at compile time, for a bounded number of steps and with no output.

#include "Profile.h"

#include "Knowledge.h"

namespace attoc::npl {

/// Some milliseconds' worth.
constexpr unsigned stepLimit = 400'000;

/// Small counts keep loops short and indices inside their arrays, and a 0 ends a list. The run
/// stops when these are used up, before a list with some other end can overrun its array.
constexpr uint8_t smallInput[] = {3, 3, 3, 3, 3, 3, 3, 0, 3, 3, 3, 3};
/// For a program that needs a count to be above some least one.
constexpr uint8_t largerInput[] = {12, 12, 12, 12, 12, 12, 12, 12, 12, 12, 12, 12};

static Profile run(const Program &program, llvm::ArrayRef<uint8_t> madeUp) {
  Profile profile;
  Knowledge machine = Knowledge::atStart(program);
  llvm::ArrayRef<uint8_t> input = madeUp;
  bool carry = false;
  unsigned end = program.end();

  unsigned step = 0;
  for (unsigned slot = 0; step < stepLimit && !input.empty(); ++step) {
    if (slot >= end) {
      if (!program.wraps)
        break;
      slot = 0;
      carry = false;
    }
    Instruction instruction = program.at(slot);
    Opcode opcode = instruction.opcode();
    if (instruction.isPointer() && instruction.shape() != Shape::Value)
      (instruction.shape() == Shape::Writes ? profile.writtenByPointers : profile.readByPointers)
          .set(*machine.operandOf(instruction));

    bool jumps = instruction.isTaken(*machine.a, carry);
    carry = machine.execute(instruction, slot, input.front());
    if (opcode == Opcode::In || opcode == Opcode::Ain)
      input = input.drop_front();

    if (jumps) {
      uint8_t target = *machine.valueOf(instruction);
      profile.targets[slot].set(target);
      slot = target;
    } else if (instruction.fallsThrough()) {
      ++slot;
    } else {
      break;
    }
  }
  profile.isComplete = step < stepLimit && input.size() == madeUp.size();
  return profile;
}

// A pointer that changes another, or where a jump goes, has most likely overrun its array.
Profile runProfile(const Program &program, const CellUses &uses) {
  auto overruns = [&](const Profile &profile) {
    return (profile.writtenByPointers & uses.addresses).any();
  };
  Profile first = run(program, smallInput);
  if (first.isComplete || !overruns(first))
    return first;
  Profile second = run(program, largerInput);
  return overruns(second) ? first : second;
}

} // namespace attoc::npl
