// Finds a main program that runs on into a routine, as when the `exit` after it, or the `jmp` over
// the routines before it, is missing. The routine's `ret` then has nowhere to return to.

#include "Analysis/Flow.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"

using namespace llvm;

namespace attoc::atto24 {
namespace {

using StepSet = DenseSet<const Step *>;

/// The steps that lead to a `ret`, apart from those of the routines that they call.
StepSet findReturning(const Flow &flow) {
  DenseMap<const Step *, SmallVector<const Step *, 1>> jumpsTo;
  SmallVector<const Step *> found;
  for (const Step &step : flow.steps()) {
    if (const Step *target = flow.at(step.target()))
      jumpsTo[target].push_back(&step);
    if (step.opcode() == Opcode::Ret)
      found.push_back(&step);
  }

  StepSet returning;
  auto consider = [&](const Step *step) {
    if (step->opcode() != Opcode::Call ||
        (returning.contains(flow.at(step->target())) && returning.contains(flow.after(*step))))
      found.push_back(step);
  };
  while (!found.empty()) {
    const Step *step = found.pop_back_val();
    if (!returning.insert(step).second)
      continue;
    if (const Step *before = flow.before(*step); before && before->fallsThrough())
      consider(before);
    for (const Step *jump : jumpsTo.lookup(step))
      consider(jump);
  }
  return returning;
}

/// The second of `jz a; jnz b;` and the like always jumps.
bool completesPair(const Flow &flow, const Step &step) {
  const Step *before = flow.before(step);
  auto isPair = [&](Opcode one, Opcode other) {
    return (before->opcode() == one && step.opcode() == other) ||
           (before->opcode() == other && step.opcode() == one);
  };
  return before && (isPair(Opcode::Jz, Opcode::Jnz) || isPair(Opcode::Jlt, Opcode::Jg));
}

} // namespace

void warnOfStrayReturns(const Flow &flow, CellReporter &reporter) {
  StepSet returning = findReturning(flow);
  auto isRoutine = [&](const Step *step) { return returning.contains(step) && step->isCalled; };
  auto warn = [&](const Step *entry, StringRef verb, StringRef hint) {
    reporter.warn(Warning::StrayReturn, entry->address,
                  "the program " + verb + " " + flow.nameOfRoutine(*entry) +
                      " with no 'call', so its 'ret' will fail; is " + hint + " missing?");
  };
  if (isRoutine(flow.at(0)))
    return warn(flow.at(0), "starts in", "a 'jmp' over it");

  StepSet seen;
  for (SmallVector<const Step *> pending = {flow.at(0)}; !pending.empty();) {
    const Step *step = pending.pop_back_val();
    if (!step || !seen.insert(step).second)
      continue;
    bool isCall = step->opcode() == Opcode::Call;
    if (!isCall)
      pending.push_back(flow.at(step->target()));
    // A call that only the machine makes may switch to another thread for good.
    if (!step->fallsThrough() || completesPair(flow, *step) || step->usesWholeMachine() ||
        (isCall && !returning.contains(flow.at(step->target()))))
      continue;
    if (isRoutine(flow.after(*step)))
      return warn(flow.after(*step), "runs on into", "an 'exit' before it");
    pending.push_back(flow.after(*step));
  }
}

} // namespace attoc::atto24
