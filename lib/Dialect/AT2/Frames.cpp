// Heights are first measured from the height at `ret`, so that subroutines which share their last
// statements agree on them. Then the floor of each frame is found, and they are measured from that.

#include "Frames.h"

#include "llvm/ADT/IntEqClasses.h"

using namespace llvm;

namespace attoc::at2 {
namespace {

constexpr int64_t frameLimit = 24;
/// Each round takes the floors one call further. A recursion that digs for ever never settles.
constexpr unsigned roundLimit = 16;

class FrameFinder {
public:
  FrameFinder(const Program &program, const Flow &flow)
      : program(program), statements(program.statements), flow(flow), states(statements.size() + 1),
        groups(states.size()), floors(states.size(), INT64_MAX) {}

  std::optional<Frames> run() {
    if (!measureHeights())
      return std::nullopt;
    groupPositions();
    if (!lowerFloorsForCalls() || heightAt(0) != 0)
      return std::nullopt;

    Frames frames;
    for (size_t position = 0; position < states.size(); ++position) {
      int64_t height = heightAt(position);
      int64_t peak = height + std::max<int64_t>(growthAt(position), 0);
      if (peak > frameLimit)
        return std::nullopt;
      frames.heights.push_back(height);
      frames.highest = std::max<unsigned>(frames.highest, peak);
    }
    return frames;
  }

private:
  struct State {
    bool isReached = false;
    std::optional<int64_t> height; ///< Nothing where ways with different heights meet.
  };

  /// Ways may disagree once the stack is of no more use, as at a shared `ngr`.
  bool measureHeights() {
    enter(0);
    while (!pending.empty()) {
      size_t position = pending.back();
      pending.pop_back();
      const Statement &statement = statements[position];
      std::optional<int64_t> height = states[position].height;
      std::optional<int64_t> growth = flow.growthOf(statement);
      if (statement.opcode == Opcode::Return && height != 0)
        return false;
      if (!height && (growth != 0 || statement.opcode == Opcode::Call))
        return false;

      if (statement.opcode == Opcode::Call)
        enter(statement.target);
      if (growth)
        for (size_t successor : successorsOf(program, position))
          reach(successor, height ? std::optional(*height + *growth) : std::nullopt);
    }
    return true;
  }

  void enter(size_t position) { reach(position, -flow.growthToReturn[position].value_or(0)); }

  void reach(size_t position, std::optional<int64_t> height) {
    State &state = states[position];
    if (position == statements.size() ||
        (state.isReached && (!state.height || state.height == height)))
      return;
    state = {true, state.isReached ? std::nullopt : height};
    pending.push_back(position);
  }

  /// Positions between which control passes, other than by a call, have one floor.
  void groupPositions() {
    for (size_t position = 0; position < statements.size(); ++position)
      if (states[position].height && flow.growthOf(statements[position]))
        for (size_t successor : successorsOf(program, position))
          if (states[successor].height)
            groups.join(position, successor);
    groups.compress();
    for (size_t position = 0; position < statements.size(); ++position)
      lowerFloor(position, std::max<int64_t>(-growthAt(position), 0));
  }

  /// A caller's frame must hold all that its callee starts with.
  bool lowerFloorsForCalls() {
    for (unsigned round = 0; round < roundLimit; ++round) {
      bool hasChanged = false;
      for (size_t position = statements.size(); position-- > 0;)
        if (statements[position].opcode == Opcode::Call)
          hasChanged |= lowerFloor(position, heightAt(statements[position].target));
      if (!hasChanged)
        return true;
    }
    return false;
  }

  /// Makes the frame hold at least `count` values there, and tells whether that changed it.
  bool lowerFloor(size_t position, int64_t count) {
    std::optional<int64_t> height = states[position].height;
    int64_t &floor = floors[groups[position]];
    if (!height || *height - count >= floor)
      return false;
    floor = *height - count;
    return true;
  }

  int64_t growthAt(size_t position) const {
    return states[position].height ? flow.growthOf(statements[position]).value_or(0) : 0;
  }

  /// From the floor.
  int64_t heightAt(size_t position) const {
    std::optional<int64_t> height = states[position].height;
    return height ? *height - floors[groups[position]] : 0;
  }

  const Program &program;
  const std::vector<Statement> &statements;
  const Flow &flow;
  std::vector<State> states; ///< By position.
  std::vector<size_t> pending;
  IntEqClasses groups;
  std::vector<int64_t> floors; ///< By group.
};

} // namespace

std::optional<Frames> findFrames(const Program &program, const Flow &flow) {
  return FrameFinder(program, flow).run();
}

} // namespace attoc::at2
