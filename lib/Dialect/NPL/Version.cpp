// The versions that assume nothing, and the shape of any version's control flow.

#include "Version.h"

#include "Prediction.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/Sequence.h"

using namespace llvm;

namespace attoc::npl {
namespace {

/// Subroutines that several loops share make a nest look deeper than the source does.
constexpr unsigned deepestLoop = 16;

/// A step for each slot, with the targets that `targetsOf` gives for a jump's slot.
Version followSlots(const Program &program, function_ref<SlotSet(unsigned)> targetsOf) {
  Version version;
  unsigned end = program.end();
  for (unsigned slot = 0; slot < end; ++slot) {
    Step &step = version.steps.emplace_back(Step{slot, {}});
    if (program.at(slot).fallsThrough())
      step.next = slot + 1;
    SlotSet targets = program.at(slot).isJump() ? targetsOf(slot) : SlotSet();
    for (unsigned target = 0; target < targets.size(); ++target)
      if (targets[target])
        step.targets.emplace_back(target, std::min(target, end));
  }
  version.steps.push_back({end, {}, program.wraps ? std::optional<StepId>(0) : std::nullopt});
  append_range(version.entries, seq(end + 1));
  return version;
}

} // namespace

void Step::redirect(function_ref<StepId(StepId)> replacement) {
  if (next)
    next = replacement(*next);
  for (StepId &target : make_second_range(targets))
    target = replacement(target);
}

air::Graph Version::flow() const {
  air::Graph graph(steps.size());
  for (auto [step, successors] : zip_equal(steps, graph)) {
    if (step.next)
      successors.push_back(*step.next);
    append_range(successors, make_second_range(step.targets));
  }
  return graph;
}

std::vector<air::Loop> Version::findLoops() const { return air::findLoops(flow(), deepestLoop); }

std::vector<unsigned> Version::countWaysIn() const {
  std::vector<unsigned> waysIn(steps.size());
  ++waysIn[0];
  for (const auto &successors : flow())
    for (StepId successor : successors)
      ++waysIn[successor];
  return waysIn;
}

Version makeBaseline(const Program &program) {
  CellUses uses(program);
  return followSlots(program, [&](unsigned slot) {
    Instruction jump = program.at(slot);
    return jump.isPointer() ? SlotSet() : uses[jump.first].constants;
  });
}

// A way into the middle of a loop would keep LLVM from optimising it. So the way in from any slot
// leads through a copy of the baseline, which joins the rest only at the heads of loops.
Version makeGeneral(const Program &program, const Prediction &prediction) {
  Version version = followSlots(program, [&](unsigned slot) { return prediction.targetsOf(slot); });
  promoteCells(program, version);

  SlotSet heads;
  for (const air::Loop &loop : version.findLoops())
    heads.set(loop.head());
  versionLoops(program, prediction, version);

  for (auto [slot, entry] : enumerate(version.entries))
    if (!heads[slot])
      entry = version.steps.size() + slot;
  for (Step &step : makeBaseline(program).steps) {
    step.redirect([&](StepId slot) { return version.entries[slot]; });
    version.steps.push_back(std::move(step));
  }
  return version;
}

} // namespace attoc::npl
