// Makes the fast plan by constant propagation, which finds the control flow as it goes: a jump
// leads wherever its cell is known to point, or else to each slot that it is likely to name.

#include "Plan.h"

#include "CellUses.h"
#include "Trial.h"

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

class FastPlanner {
public:
  explicit FastPlanner(const Program &program)
      : program(program), end(program.end()), uses(program), trial(runTrial(program)) {}

  Plan run() {
    chooseCells();
    findComputedTargets();
    findSeldomCarries();
    reach(0, {}, Knowledge::atStart(program));
    while (!pending.empty())
      visit(pending.extract(pending.begin()).value());
    findSafePointers(program, plan);
    return std::move(plan);
  }

private:
  void chooseCells() {
    for (unsigned cell = 0; cell < cellCount; ++cell) {
      const CellUse &use = uses[cell];
      // A cell that is read but never written by name is most likely an element of an array.
      if (!use.isOperand || use.writes == 0 || trial.writtenByPointers[cell])
        continue;
      plan.guarded.set(cell);
      // A cell that is set once is a constant after that, and needs no register.
      bool varies = use.isComputed || use.writes > 1;
      plan.inRegisters[cell] = varies && !trial.readByPointers[cell];
    }
  }

  /// Code that nothing falls into and no constant names must be there for a computed jump. So must
  /// the place that a call returns to, if the subroutine puts that away on a stack.
  void findComputedTargets() {
    for (unsigned slot = 1; slot < end; ++slot)
      computedTargets[slot] = !program.at(slot - 1).fallsThrough() && !uses.namedSlots[slot];
    for (unsigned slot = 0; slot < end; ++slot) {
      Instruction call = program.at(slot);
      if (startsCall(slot) && (call.isPointer() || uses[call.first].isCopied))
        computedTargets.set(returnSlotOf(slot));
    }
  }

  /// To add 0 or 1 carries only from 255. LLVM then keeps the test a branch, so that in a sum of
  /// many bytes the next need not wait for it.
  void findSeldomCarries() {
    for (unsigned slot = 0; slot < end; ++slot) {
      Instruction add = program.at(slot);
      const CellUse &addend = uses[add.first];
      plan.seldomCarries[slot + 1] = add.opcode() == Opcode::Add && !add.isPointer() &&
                                     plan.guarded[add.first] && !addend.isComputed &&
                                     (addend.constants >> 2).none();
    }
  }

  SlotSet likelyTargets(unsigned slot, const Knowledge &before) const {
    Instruction jump = program.at(slot);
    if (Byte target = before.valueOf(jump))
      return SlotSet().set(*target);
    SlotSet targets = trial.targets[slot];
    if (!jump.isPointer())
      targets |= uses[jump.first].constants;
    if (jump.isPointer() || uses[jump.first].isComputed || trial.writtenByPointers[jump.first])
      targets |= computedTargets;
    return targets;
  }

  /// `callptr R` before a jump, or a `set` that does the same.
  bool startsCall(unsigned slot) const {
    Instruction instruction = program.at(slot);
    return program.at(slot + 1).isJump() &&
           (instruction.opcode() == Opcode::Callptr ||
            (instruction.opcode() == Opcode::Set && instruction.second == returnSlotOf(slot) &&
             uses[instruction.first].isJumpedThrough));
  }

  /// A call is over at the slot that it returns to, or when another takes its cell.
  Calls callsAt(unsigned slot, Calls calls) const {
    bool isCall = startsCall(slot);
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
      if (!plan.guarded[cell])
        knowledge.cells[cell].reset();

    slot = std::min(slot, end);
    std::pair key(slot, slot == end ? Calls() : callsAt(slot, callsBefore));
    if (plan.steps.size() >= copyingLimit && !ids.contains(key))
      key.second.clear();

    auto [entry, isNew] = ids.try_emplace(key, plan.steps.size());
    StepId id = entry->second;
    if (isNew) {
      plan.steps.push_back({slot, knowledge});
      callsOf.push_back(key.second);
    }
    if (isNew || plan.steps[id].before.intersect(knowledge))
      pending.insert(id);
    return id;
  }

  void visit(StepId id) {
    // These are copies, since `reach` adds steps.
    Step step = plan.steps[id];
    Calls calls = callsOf[id];
    Instruction instruction = program.at(step.slot);
    Knowledge after = step.before;
    after.execute(instruction, step.slot, std::nullopt);

    if (step.slot == end ? program.wraps : instruction.fallsThrough())
      step.next = reach(step.slot == end ? 0 : step.slot + 1, calls, after);
    step.targets.clear();
    if (instruction.isJump()) {
      SlotSet targets = likelyTargets(step.slot, step.before);
      for (unsigned target = 0; target < targets.size(); ++target)
        if (targets[target])
          step.targets.emplace_back(target, reach(target, calls, after));
    }
    plan.steps[id].next = step.next;
    plan.steps[id].targets = std::move(step.targets);
  }

  const Program &program;
  unsigned end;
  CellUses uses;
  Trial trial;
  SlotSet computedTargets;

  Plan plan;
  std::map<std::pair<unsigned, Calls>, StepId> ids;
  std::vector<Calls> callsOf; ///< By StepId.
  std::set<StepId> pending;
};

} // namespace

std::vector<unsigned> Plan::countWaysIn() const {
  std::vector<unsigned> waysIn(steps.size());
  ++waysIn[0];
  for (const Step &from : steps) {
    if (from.next)
      ++waysIn[*from.next];
    for (auto [slot, target] : from.targets)
      ++waysIn[target];
  }
  return waysIn;
}

Plan planGeneral(const Program &program) {
  Plan plan;
  CellUses uses(program);
  unsigned end = program.end();
  for (unsigned slot = 0; slot < end; ++slot) {
    Step &step = plan.steps.emplace_back(Step{slot, {}});
    Instruction instruction = program.at(slot);
    if (instruction.fallsThrough())
      step.next = slot + 1;
    if (instruction.isJump() && !instruction.isPointer())
      for (unsigned target = 0; target <= slotCount; ++target)
        if (uses[instruction.first].constants[target])
          step.targets.emplace_back(target, std::min(target, end));
  }
  plan.steps.push_back({end, {}, program.wraps ? std::optional<StepId>(0) : std::nullopt});
  return plan;
}

Plan planFast(const Program &program) { return FastPlanner(program).run(); }

} // namespace attoc::npl
