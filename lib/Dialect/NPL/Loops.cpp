// What can be done for loops without assuming that pointers keep away from any cell.
//
// *Scalar promotion.* Each cell that a loop both reads and assigns has a write-through copy in a
// register. Memory stays right, so a load through a pointer needs no check. A store through one is
// followed by a test of whether it hit such a cell, and if so the registers are loaded again. Each
// loop has its own set, since the cells that one loop names are often another's array.
//
// *Loop versioning.* An innermost loop gets a copy in which the cells that it only reads have their
// predicted values. The way in compares them, and takes the original if one differs.

#include "Prediction.h"
#include "Version.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace attoc::npl {
namespace {

/// The cells that some instructions name.
struct Accesses {
  CellSet read;
  CellSet written;
  CellSet pointers;

  void add(Instruction instruction) {
    Shape shape = instruction.shape();
    if (instruction.isPointer()) {
      read.set(instruction.first);
      pointers.set(instruction.first);
      return;
    }
    if (shape == Shape::Reads || shape == Shape::Jumps || shape == Shape::TwoCells)
      read.set(instruction.first);
    if (shape == Shape::Writes || shape == Shape::CellAndValue ||
        instruction.opcode() == Opcode::Mov)
      written.set(instruction.first);
    if (shape == Shape::TwoCells)
      written.set(instruction.second);
  }
};

class LoopNest {
public:
  LoopNest(const Program &program, const Version &version)
      : loops(version.findLoops()), program(program), version(version),
        innermost(version.steps.size()) {
    for (const air::Loop &loop : loops)
      for (StepId id : loop.blocks)
        innermost[id] = &loop;
  }

  bool isInnermost(const air::Loop &loop) const {
    return all_of(loop.blocks, [&](StepId id) { return innermost[id] == &loop; });
  }

  Accesses accessesOf(const air::Loop &loop, bool withInnerLoops) const {
    Accesses accesses;
    for (StepId id : loop.blocks)
      if (withInnerLoops || innermost[id] == &loop)
        accesses.add(program.at(version.steps[id].slot));
    return accesses;
  }

  const std::vector<air::Loop> loops;

private:
  const Program &program;
  const Version &version;
  std::vector<const air::Loop *> innermost; ///< By StepId.
};

/// A known pointer would be as good as a name for some other cell, so pointers are left unknown.
Knowledge predictConstants(const Accesses &accesses, const Prediction &prediction) {
  Knowledge constants;
  for (unsigned cell : cellsOf(accesses.read & ~accesses.written & ~accesses.pointers))
    constants.cells[cell] = prediction.constantIn(cell);
  return constants;
}

/// Gives the copy's head.
StepId copyLoop(const Program &program, Version &version, const air::Loop &loop,
                const Knowledge &constants) {
  DenseMap<StepId, StepId> copies;
  for (auto [index, id] : enumerate(loop.blocks))
    copies[id] = version.steps.size() + index;
  for (StepId id : loop.blocks) {
    Step copy = version.steps[id];
    copy.before = constants;
    copy.unversioned = id;
    if (Byte known = constants.valueOf(program.at(copy.slot)))
      erase_if(copy.targets, [&](auto target) { return target.first != known; });
    copy.redirect([&](StepId to) { return copies.contains(to) ? copies.at(to) : to; });
    version.steps.push_back(std::move(copy));
  }
  return copies.at(loop.head());
}

} // namespace

void promoteCells(const Program &program, Version &version) {
  LoopNest nest(program, version);
  for (const air::Loop &loop : nest.loops) {
    CellSet cached = nest.accessesOf(loop, /*withInnerLoops=*/false).read &
                     nest.accessesOf(loop, /*withInnerLoops=*/true).written & ~version.inRegisters;
    for (StepId id : loop.blocks)
      version.steps[id].cached = cached;
  }
}

void versionLoops(const Program &program, const Prediction &prediction, Version &version) {
  LoopNest nest(program, version);
  for (const air::Loop &loop : nest.loops) {
    if (!nest.isInnermost(loop))
      continue;
    Knowledge constants = predictConstants(nest.accessesOf(loop, true), prediction);
    if (constants.known().none())
      continue;
    StepId head = copyLoop(program, version, loop, constants);
    version.entries[version.steps[head].slot] = head;
    for (auto [id, step] : enumerate(version.steps))
      if (!is_contained(loop.blocks, id))
        step.redirect([&](StepId to) { return to == loop.head() ? head : to; });
  }
}

} // namespace attoc::npl
