// Finds a routine that returns with more values on the data stack by one path than by another,
// as after an early `ret` that skips a `pop`.
//
// Each routine's paths are walked with their depth, and a path waits at a call until the callee has
// been seen to return, so recursion needs nothing special. Exactly two depths are suspect. Three or
// more come from a loop that pushes, or from two branches on one condition of which the second
// undoes the first; those are usually right, and such a routine and its callers are left alone.

#include "Analysis/Flow.h"

#include "attoc/Support/Spelling.h"

#include "llvm/ADT/DenseMap.h"

#include <map>

using namespace llvm;

namespace attoc::atto24 {
namespace {

/// Routines may share code, which is walked for each. This bounds how often, on average.
constexpr size_t visitsPerStep = 8;
/// No routine that is worth a warning takes or gives so many values.
constexpr int deepest = 1 << 20;

struct Routine;

struct Path {
  Routine *routine;
  const Step *step;
  int depth;
};

struct Routine {
  SmallVector<Path, 2> returns = {}; ///< One for each depth.
  SmallVector<Path, 2> callers = {}; ///< Each at its `call`.
  bool isUnknown = false;
};

std::string describe(int depth) {
  if (depth == 0)
    return "as many values on the stack as it found";
  return counted(std::abs(depth), "value") + (depth > 0 ? " more" : " fewer") +
         " on the stack than it found";
}

class Finder {
public:
  Finder(const Flow &flow, CellReporter &reporter) : flow(flow), reporter(reporter) {}

  void run() {
    for (const Step &step : flow.steps())
      if (step.isCalled)
        paths.push_back({&routines[&step], &step, 0});
    for (size_t budget = visitsPerStep * flow.steps().size(); !paths.empty(); --budget) {
      if (budget == 0)
        return;
      follow(paths.pop_back_val());
    }

    // A routine is not to blame for what its callees do.
    SmallVector<const Routine *> doubtful;
    for (auto &[entry, routine] : routines)
      if (routine.isUnknown || routine.returns.size() > 1)
        doubtful.push_back(&routine);
    while (!doubtful.empty()) {
      const Routine *callee = doubtful.pop_back_val();
      for (const Path &caller : callee->callers)
        if (caller.routine != callee && !std::exchange(caller.routine->isUnknown, true))
          doubtful.push_back(caller.routine);
    }
    for (auto &[entry, routine] : routines)
      if (!routine.isUnknown && routine.returns.size() == 2)
        warn(*entry, routine);
  }

private:
  void follow(Path path) {
    auto &[routine, step, depth] = path;
    if (!step || std::abs(depth) > deepest || step->opcode() == Opcode::Int)
      routine->isUnknown = true;
    if (routine->isUnknown)
      return;
    SmallVector<int, 2> &seen = depths[{routine, step}];
    if (is_contained(seen, depth))
      return;
    seen.push_back(depth);
    routine->isUnknown = seen.size() > 2;

    if (step->opcode() == Opcode::Ret)
      return followReturn(path);
    if (step->opcode() == Opcode::Call)
      return followCall(path);
    if (step->hasTarget())
      paths.push_back({routine, flow.at(step->target()), depth});
    depth += step->opcode() == Opcode::Push ? 1 : step->opcode() == Opcode::Pop ? -1 : 0;
    if (step->fallsThrough())
      paths.push_back({routine, flow.after(*step), depth});
  }

  void followCall(const Path &path) {
    const Step *entry = flow.at(path.step->target());
    if (!entry) {
      path.routine->isUnknown = true;
      return;
    }
    Routine &callee = routines[entry];
    callee.callers.push_back(path);
    if (!callee.returns.empty())
      resume(path, callee);
  }

  void followReturn(const Path &path) {
    Routine &routine = *path.routine;
    if (any_of(routine.returns, [&](const Path &other) { return other.depth == path.depth; }))
      return;
    routine.returns.push_back(path);
    routine.isUnknown |= routine.returns.size() > 2;
    if (routine.returns.size() == 1)
      for (const Path &caller : routine.callers)
        resume(caller, routine);
  }

  void resume(const Path &caller, const Routine &callee) {
    paths.push_back(
        {caller.routine, flow.after(*caller.step), caller.depth + callee.returns.front().depth});
  }

  void warn(const Step &entry, const Routine &routine) {
    // The path that changes the depth more is the likelier mistake.
    auto [first, second] = std::minmax(routine.returns[0], routine.returns[1],
                                       [](const Path &left, const Path &right) {
                                         return std::pair(std::abs(left.depth), left.depth) >
                                                std::pair(std::abs(right.depth), right.depth);
                                       });
    reporter
        .warn(Warning::UnbalancedStack, first.step->address,
              flow.nameOfRoutine(entry) + " returns here with " + describe(first.depth))
        .note(reporter.textOf(second.step->address),
              "but by another path, it returns here with " + describe(second.depth));
  }

  const Flow &flow;
  CellReporter &reporter;
  std::map<const Step *, Routine> routines;
  SmallVector<Path> paths; ///< Still to follow.
  DenseMap<std::pair<const Routine *, const Step *>, SmallVector<int, 2>> depths;
};

} // namespace

void warnOfUnbalancedStacks(const Flow &flow, CellReporter &reporter) {
  Finder(flow, reporter).run();
}

} // namespace attoc::atto24
