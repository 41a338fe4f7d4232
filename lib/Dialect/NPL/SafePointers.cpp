// Proves that pointers keep to their arrays, so that they need no check. It follows every way
// through the speculative version, with input and the arrays' contents unknown. Ways that meet are
// kept apart if they differ in a cell from which a pointer is made, and are merged otherwise. So a
// loop over an array is followed once for each element, with its counter known, and the loops
// around it are not.

#include "Version.h"

#include "llvm/ADT/STLExtras.h"

#include <unordered_map>

using namespace llvm;

namespace attoc::npl {
namespace {

/// Past this many steps nothing is proved. It is enough for two nested loops over all the cells.
constexpr size_t stepLimit = 600'000;
/// A way that waits its turn takes memory.
constexpr size_t stepsForJump = 4;

/// The cells, and then A.
using Needs = std::bitset<cellCount + 1>;
constexpr unsigned accumulator = cellCount;

/// Turns what is needed after an instruction into what is needed before it.
void stepBack(Instruction instruction, Needs &needs, bool forJumps) {
  Opcode opcode = instruction.opcode();
  Shape shape = instruction.shape();
  auto overwrite = [&](unsigned place) {
    bool wasNeeded = needs[place];
    needs.reset(place);
    return wasNeeded;
  };
  if (shape == Shape::Reads && opcode != Opcode::Chr && opcode != Opcode::Out) {
    if (opcode == Opcode::Pull ? overwrite(accumulator) : needs[accumulator])
      needs.set(instruction.first);
  } else if (shape == Shape::TwoCells) {
    if (overwrite(instruction.second))
      needs.set(instruction.first);
  } else if (shape == Shape::CellAndValue || (shape == Shape::Writes && !instruction.isPointer())) {
    if (overwrite(instruction.first) && opcode == Opcode::Push)
      needs.set(accumulator);
  } else if (shape == Shape::Jumps && forJumps) {
    needs.set(instruction.first);
    needs[accumulator] = needs[accumulator] || opcode != Opcode::Jmp;
  }
  if (instruction.isPointer())
    needs.set(instruction.first);
}

/// By step: what the pointers ahead are made from and, if `forJumps`, what decides the jumps.
std::vector<Needs> findNeeds(const Program &program, const Version &version, bool forJumps) {
  std::vector<Needs> before(version.steps.size());
  for (bool hasChanged = true; std::exchange(hasChanged, false);)
    for (size_t id = version.steps.size(); id-- > 0;) {
      const Step &step = version.steps[id];
      Needs needs = step.next ? before[*step.next] : Needs();
      for (auto [slot, target] : step.targets)
        needs |= before[target];
      stepBack(program.at(step.slot), needs, forJumps);
      hasChanged |= std::exchange(before[id], needs) != needs;
    }
  return before;
}

class Explorer {
public:
  Explorer(const Program &program, const Version &version)
      : program(program), version(version), waysIn(version.countWaysIn()),
        mayStray(version.steps.size()), followed(version.steps.size()), seen(version.steps.size()),
        forPointers(findNeeds(program, version, /*forJumps=*/false)) {
    for (auto [needs, cells] : zip(findNeeds(program, version, /*forJumps=*/true), followed))
      for (unsigned cell = 0; cell < cellCount; ++cell)
        if (needs[cell] && version.guarded[cell])
          cells.push_back(cell);
  }

  /// By step: whether its pointer may reach a cell that it must not.
  std::optional<std::vector<bool>> run() {
    pending.emplace_back(0, version.steps.front().before);
    while (!pending.empty()) {
      auto [first, knowledge] = pending.pop_back_val();
      carry.reset();
      for (std::optional<StepId> id = first; id && isNews(*id, knowledge);
           id = take(*id, knowledge))
        if (++stepCount > stepLimit)
          return std::nullopt;
    }
    return std::move(mayStray);
  }

private:
  /// Where ways meet, merges this one with its like, and tells whether it is worth going on.
  bool isNews(StepId id, Knowledge &knowledge) {
    if (waysIn[id] < 2)
      return true;
    SmallVector<Byte, 16> values;
    std::string key;
    for (uint8_t cell : followed[id]) {
      Byte value = values.emplace_back(knowledge.cells[cell]);
      if (forPointers[id][cell] && value)
        key += {static_cast<char>(cell), static_cast<char>(*value)};
    }
    values.push_back(knowledge.a);
    if (forPointers[id][accumulator] && knowledge.a)
      key += static_cast<char>(*knowledge.a);

    auto [entry, isNew] = seen[id].try_emplace(key, values);
    bool hasLost = false;
    for (auto [old, value] : zip_equal(entry->second, values))
      hasLost |= keepIfSame(old, value);
    if (!isNew && !hasLost)
      return false;
    knowledge = {.a = entry->second.back(), .cells = {}};
    for (auto [cell, value] : zip_first(followed[id], entry->second))
      knowledge.cells[cell] = value;
    carry.reset();
    return true;
  }

  /// Does a step, and gives the next in line if control can get there.
  std::optional<StepId> take(StepId id, Knowledge &knowledge) {
    const Step &step = version.steps[id];
    Instruction instruction = program.at(step.slot);
    if (Byte known = step.before.operandOf(instruction)) {
      if (instruction.isPointer())
        knowledge.cells[instruction.first] = known;
    } else if (Byte cell = knowledge.operandOf(instruction);
               !cell || version.forbiddenTo(instruction)[*cell]) {
      mayStray[id] = true;
      // Its check lets it go on only with some other value.
      knowledge.cells[instruction.first].reset();
    }

    std::optional<bool> jumps = false;
    if (instruction.isJump()) {
      bool isKnown = instruction.testsCarry() ? carry.has_value()
                                              : knowledge.a || instruction.opcode() == Opcode::Jmp;
      jumps = isKnown ? std::optional(instruction.isTaken(knowledge.a.value_or(0), carry == true))
                      : std::nullopt;
      Byte destination = knowledge.valueOf(instruction);
      for (auto [slot, target] : step.targets)
        if (jumps != false && destination.value_or(slot) == slot) {
          pending.emplace_back(target, knowledge);
          stepCount += stepsForJump;
        }
    }

    Byte written = instruction.shape() == Shape::TwoCells ? instruction.second
                                                          : knowledge.operandOf(instruction);
    carry = knowledge.execute(instruction, step.slot, std::nullopt);
    if (instruction.canCarry() && !knowledge.a)
      carry.reset();
    // A pointer that is not known could change these.
    for (Byte cell : {written, Byte(instruction.first)})
      if (cell && !version.guarded[*cell])
        knowledge.cells[*cell].reset();
    return jumps == true ? std::nullopt : step.next;
  }

  const Program &program;
  const Version &version;
  // By step.
  std::vector<unsigned> waysIn;
  std::vector<bool> mayStray;
  std::vector<std::vector<uint8_t>> followed; ///< The cells that are worth knowing.
  /// By the values that pointers are made from: those of `followed` and of A, on all ways so far.
  std::vector<std::unordered_map<std::string, SmallVector<Byte, 16>>> seen;
  std::vector<Needs> forPointers;

  SmallVector<std::pair<StepId, Knowledge>, 0> pending;
  std::optional<bool> carry;
  size_t stepCount = 0;
};

} // namespace

void findSafePointers(const Program &program, Version &version) {
  if (std::optional<std::vector<bool>> mayStray = Explorer(program, version).run())
    for (auto [id, step] : enumerate(version.steps))
      step.isPointerSafe = !(*mayStray)[id];
}

} // namespace attoc::npl
