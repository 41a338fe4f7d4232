// `mov` clears its source, unlike that of any other assembly language. This finds a read of a
// register that a `mov` has cleared on every path to it. One pass in the order of the addresses
// follows forward jumps; at a loop or a call, all is forgotten.

#include "Analysis/Flow.h"

#include "llvm/ADT/DenseMap.h"

using namespace llvm;
using attort::atto24::decodeRegister;
using attort::atto24::Register;
using attort::atto24::registers;

namespace attoc::atto24 {
namespace {

/// For each register, the `mov` that left it cleared, or null.
struct Cleared {
  std::array<const Step *, std::size(registers)> movs = {};

  const Step *&operator[](Register reg) { return movs[static_cast<size_t>(reg)]; }

  void meet(const Cleared &other) {
    for (auto [mine, theirs] : zip(movs, other.movs))
      mine = theirs ? mine : nullptr;
  }
};

/// The registers that an instruction sets without naming them.
SmallVector<Register, 2> implicitResults(const Step &step) {
  if (const RegisterInfo *result = resultOf(step.opcode()))
    return {result->reg};
  if (step.opcode() == Opcode::Push || step.opcode() == Opcode::Pop)
    return {Register::SBP};
  SmallVector<Register, 2> results;
  for (CallOperand operand : step.call ? step.call->operands() : std::span<const CallOperand>())
    if (!takesCell(operand))
      results.push_back(operand == CallOperand::UpdatesF ? Register::F : Register::A);
  return results;
}

class Finder {
public:
  Finder(const Flow &flow, CellReporter &reporter) : flow(flow), reporter(reporter) {}

  void run() {
    bool isReached = false; // by the instruction before
    for (const Step &step : flow.steps()) {
      if (auto jumps = atTargets.find(&step); jumps != atTargets.end()) {
        if (isReached)
          jumps->second.meet(cleared);
        cleared = jumps->second;
        atTargets.erase(jumps);
        isReached = true;
      }
      if (!isReached || step.isCalled || step.isJumpedBackTo || step.isAddressTaken)
        cleared = {};

      checkReads(step);
      applyWrites(step);
      if (const Step *target = flow.at(step.target()); target && target > &step)
        atTargets.try_emplace(target, cleared).first->second.meet(cleared);
      isReached = step.fallsThrough() && flow.after(step);
    }
  }

private:
  void checkReads(const Step &step) {
    // `inc` and `dec` are left out: to count up from the zero is a fair trick.
    for (auto [operand, cell] : enumerate(step.operands)) {
      const RegisterInfo *info = decodeRegister(cell);
      if (info && cleared[info->reg] && step.roleOf(operand) != Role::Result && !isSave(step) &&
          !isDeliberateClear(step))
        warn(step.addressOf(operand), info->reg,
             "%" + StringRef(info->name) + " is always 0 here, because 'mov' cleared it");
    }
    if (step.opcode() == Opcode::Pop && cleared[Register::SBP])
      warn(step.address, Register::SBP, "this 'pop' will fail, because 'mov' cleared %SBP");
  }

  void applyWrites(const Step &step) {
    if (step.opcode() == Opcode::Call || step.usesWholeMachine())
      cleared = {};
    for (Register reg : implicitResults(step))
      cleared[reg] = nullptr;
    for (auto [operand, cell] : enumerate(step.operands))
      if (const RegisterInfo *info = decodeRegister(cell);
          info && step.roleOf(operand) == Role::Result)
        cleared[info->reg] = nullptr;
    if (step.opcode() == Opcode::Mov && !isDeliberateClear(step))
      if (const RegisterInfo *source = decodeRegister(step.operands[0]);
          source && source->reg != Register::SP)
        cleared[source->reg] = &step;
  }

  /// `mov %A,%A`, or a `mov` to nowhere.
  static bool isDeliberateClear(const Step &step) {
    if (step.opcode() != Opcode::Mov)
      return false;
    const RegisterInfo *destination = decodeRegister(step.operands[1]);
    return !destination || destination == decodeRegister(step.operands[0]);
  }

  /// A row of pushes that saves several registers, whatever they hold.
  bool isSave(const Step &step) const {
    auto pushesRegister = [](const Step *step) {
      return step && step->opcode() == Opcode::Push && decodeRegister(step->operands[0]);
    };
    return pushesRegister(&step) &&
           (pushesRegister(flow.after(step)) || pushesRegister(flow.before(step)));
  }

  void warn(Address cell, Register reg, const Twine &message) {
    const Step *mov = std::exchange(cleared[reg], nullptr);
    reporter.warn(Warning::ReadAfterMov, cell, message)
        .note(reporter.textOf(mov->address), "'mov' clears its source; 'cp' leaves it as it is");
  }

  const Flow &flow;
  CellReporter &reporter;
  Cleared cleared;
  DenseMap<const Step *, Cleared> atTargets; ///< What the forward jumps so far agree on.
};

} // namespace

void warnOfReadsAfterMov(const Flow &flow, CellReporter &reporter) { Finder(flow, reporter).run(); }

} // namespace attoc::atto24
