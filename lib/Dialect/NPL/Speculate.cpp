// Makes the speculative version by constant propagation, which finds the control flow as it goes: a
// jump leads wherever its cell is known to point, or else to each slot that it is likely to name.

#include "Version.h"

#include "Prediction.h"

#include "llvm/ADT/STLExtras.h"

#include <map>
#include <set>

using namespace llvm;

namespace attoc::npl {
namespace {

/// Past this many steps, calls share one copy of their subroutine.
constexpr size_t copyingLimit = 600;

/// The slots of the calls in progress, outermost first. They only decide which copy of the code is
/// used, so it does no harm to take something else for a call.
using Calls = std::vector<uint8_t>;

class Speculator {
public:
  Speculator(const Program &program, const Prediction &prediction)
      : program(program), end(program.end()), prediction(prediction), uses(prediction.uses) {}

  Version run() {
    chooseCells();
    findSeldomCarries();
    reach(0, {}, Knowledge::atStart(program));
    while (!pending.empty())
      visit(pending.extract(pending.begin()).value());
    findSafePointers(program, version);
    promoteCells(program, version);
    return std::move(version);
  }

private:
  void chooseCells() {
    for (unsigned cell = 0; cell < cellCount; ++cell) {
      const CellUse &use = uses[cell];
      // A cell that is read but never written by name is most likely an element of an array.
      if (!use.isOperand || use.writes == 0 || prediction.writtenByPointers[cell])
        continue;
      version.guarded.set(cell);
      // A cell that is set once is a constant after that, and needs no register.
      bool varies = use.isComputed || use.writes > 1;
      version.inRegisters[cell] = varies && !prediction.readByPointers[cell];
    }
  }

  /// To add 0 or 1 carries only from 255. LLVM then keeps the test a branch, so that in a sum of
  /// many bytes the next need not wait for it.
  void findSeldomCarries() {
    for (unsigned slot = 0; slot < end; ++slot) {
      Instruction add = program.at(slot);
      const CellUse &addend = uses[add.first];
      version.seldomCarries[slot + 1] = add.opcode() == Opcode::Add && !add.isPointer() &&
                                        version.guarded[add.first] && !addend.isComputed &&
                                        (addend.constants >> 2).none();
    }
  }

  /// A call is over at the slot that it returns to, or when another takes its cell.
  Calls callsAt(unsigned slot, Calls calls) const {
    bool isCall = prediction.startsCall(slot);
    auto isOver = [&](unsigned call) {
      return returnSlotOf(call) == slot ||
             (isCall && program.at(call).first == program.at(slot).first);
    };
    calls.erase(find_if(calls, isOver), calls.end());
    if (isCall)
      calls.push_back(slot);
    return calls;
  }

  StepId reach(unsigned slot, const Calls &callsBefore, Knowledge knowledge) {
    for (unsigned cell = 0; cell < cellCount; ++cell)
      if (!version.guarded[cell])
        knowledge.cells[cell].reset();

    slot = std::min(slot, end);
    std::pair key(slot, slot == end ? Calls() : callsAt(slot, callsBefore));
    if (version.steps.size() >= copyingLimit && !ids.contains(key))
      key.second.clear();

    auto [entry, isNew] = ids.try_emplace(key, version.steps.size());
    StepId id = entry->second;
    if (isNew) {
      version.steps.push_back({slot, knowledge});
      callsOf.push_back(key.second);
    }
    if (isNew || version.steps[id].before.intersect(knowledge))
      pending.insert(id);
    return id;
  }

  void visit(StepId id) {
    // These are copies, since `reach` adds steps.
    Step step = version.steps[id];
    Calls calls = callsOf[id];
    Instruction instruction = program.at(step.slot);
    Knowledge after = step.before;
    after.execute(instruction, step.slot, std::nullopt);

    if (step.slot == end ? program.wraps : instruction.fallsThrough())
      step.next = reach(step.slot == end ? 0 : step.slot + 1, calls, after);
    step.targets.clear();
    if (instruction.isJump()) {
      Byte known = step.before.valueOf(instruction);
      SlotSet targets = known ? SlotSet().set(*known) : prediction.targetsOf(step.slot);
      for (unsigned target = 0; target < targets.size(); ++target)
        if (targets[target])
          step.targets.emplace_back(target, reach(target, calls, after));
    }
    version.steps[id].next = step.next;
    version.steps[id].targets = std::move(step.targets);
  }

  const Program &program;
  unsigned end;
  const Prediction &prediction;
  const CellUses &uses;

  Version version;
  std::map<std::pair<unsigned, Calls>, StepId> ids;
  std::vector<Calls> callsOf; ///< By StepId.
  std::set<StepId> pending;
};

} // namespace

Version makeSpeculative(const Program &program, const Prediction &prediction) {
  return Speculator(program, prediction).run();
}

} // namespace attoc::npl
