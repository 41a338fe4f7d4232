// Runs a program at compile time, for a bounded number of steps and with no output.

#include "Trial.h"

#include "Knowledge.h"

namespace attoc::npl {

/// Some milliseconds' worth.
constexpr unsigned stepLimit = 400'000;

/// Small counts keep loops short and indices inside their arrays, and a 0 ends a list. The trial
/// stops when these run out, before a list with some other end can overrun its array.
constexpr uint8_t madeUpInput[] = {3, 3, 3, 3, 3, 3, 3, 0, 3, 3, 3, 3};

Trial runTrial(const Program &program) {
  Trial trial;
  Knowledge machine = Knowledge::atStart(program);
  llvm::ArrayRef<uint8_t> input = madeUpInput;
  bool carry = false;
  unsigned end = program.end();

  for (unsigned step = 0, slot = 0; step < stepLimit && !input.empty(); ++step) {
    if (slot >= end) {
      if (!program.wraps)
        break;
      slot = 0;
      carry = false;
    }
    Instruction instruction = program.at(slot);
    Opcode opcode = instruction.opcode();
    if (instruction.isPointer() && instruction.shape() != Shape::Value)
      (instruction.shape() == Shape::Writes ? trial.writtenByPointers : trial.readByPointers)
          .set(*machine.operandOf(instruction));

    bool jumps = instruction.isTaken(*machine.a, carry);
    carry = machine.execute(instruction, slot, input.front());
    if (opcode == Opcode::In || opcode == Opcode::Ain)
      input = input.drop_front();

    if (jumps) {
      uint8_t target = *machine.valueOf(instruction);
      trial.targets[slot].set(target);
      slot = target;
    } else if (instruction.fallsThrough()) {
      ++slot;
    } else {
      break;
    }
  }
  return trial;
}

} // namespace attoc::npl
