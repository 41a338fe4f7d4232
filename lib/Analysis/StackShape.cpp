#include "attoc/Analysis/StackShape.h"

namespace attoc::air {

namespace {

/// With a callee's results and the registers, a frame must fit in attort::maxFrameItems.
constexpr int32_t mostSlots = 64;
constexpr int64_t farthest = 1000;

} // namespace

StackShape::StackShape(RegisterId cursor, int32_t depth) : cursor(cursor.index), slots(depth) {
  registers[cursor.index] = 0;
}

std::optional<int32_t> StackShape::position() const {
  const Distance &distance = registers[cursor];
  return distance ? Distance(slots + *distance) : std::nullopt;
}

StackShape StackShape::atEdge() const {
  StackShape shape({cursor, false}, slots);
  shape.registers = registers;
  return shape;
}

bool StackShape::merge(const StackShape &other) {
  bool hasChanged = other.slots < slots;
  slots = std::min(slots, other.slots);
  for (auto [mine, theirs] : llvm::zip(registers, other.registers))
    if (mine && mine != theirs) {
      mine.reset();
      hasChanged = true;
    }
  return hasChanged;
}

/// For a push, a pop or a tidy call, which needs so many slots below the cursor.
Preparation StackShape::forAccess(int32_t needed) const {
  if (std::optional<int32_t> below = position(); below && *below <= slots) {
    int32_t missing = std::max(0, needed - *below);
    if (missing <= mostStackArguments && slots + missing < mostSlots)
      return {.fill = missing};
  }
  Preparation preparation = forHandOver();
  preparation.fill = needed;
  return preparation;
}

/// For code that expects the whole stack in memory, with its gap at the cursor.
Preparation StackShape::forHandOver() const { return {slots, registers[cursor] != 0}; }

Preparation StackShape::preparationFor(const Instruction &instruction, const StackSummary &own,
                                       const Table<FunctionId, StackSummary> &summaries) const {
  switch (instruction.op) {
  case Op::StackPush:
    return forAccess(0);
  case Op::StackPop:
    return forAccess(1);
  case Op::Call: {
    const StackSummary &callee = summaries[instruction.callee()];
    return callee.isTidy ? forAccess(static_cast<int32_t>(callee.effect.takes)) : forHandOver();
  }
  case Op::Ret:
    return own.isTidy ? Preparation() : forHandOver();
  default:
    return {};
  }
}

void StackShape::apply(const Preparation &preparation) {
  slots += preparation.fill - preparation.spill;
  if (preparation.seek)
    forgetAllButCursor(0);
}

void StackShape::moveTop(int32_t change) {
  slots += change;
  rise += change;
  for (Distance &distance : registers)
    distance =
        distance && std::abs(*distance) < farthest ? Distance(*distance - change) : std::nullopt;
}

void StackShape::forgetAllButCursor(int32_t cursorDistance) {
  registers = {};
  registers[cursor] = cursorDistance;
  values.assign(values.size(), std::nullopt);
}

StackShape::Distance StackShape::distanceOf(Value value) const {
  Distance distance = value.isResult() ? values[value.number()] : std::nullopt;
  return distance ? Distance(*distance - rise) : std::nullopt;
}

void StackShape::step(const Instruction &instruction,
                      const Table<FunctionId, StackSummary> &summaries) {
  auto define = [&](Distance distance, int64_t change) {
    if (distance && std::abs(*distance + change) < farthest)
      values[instruction.result.number()] = *distance + change + rise;
  };
  auto isFollowed = [&] {
    return !instruction.reg().isLocal && instruction.reg().index < registers.size();
  };
  llvm::ArrayRef<Value> operands = instruction.operands;

  switch (instruction.op) {
  case Op::Get:
    if (isFollowed())
      define(registers[instruction.reg().index], 0);
    break;
  case Op::Set:
    if (isFollowed())
      registers[instruction.reg().index] = distanceOf(operands[0]);
    break;
  case Op::Add:
  case Op::Sub:
    if (instruction.result.type() != Type::I32)
      break;
    if (operands[1].isConstant())
      define(distanceOf(operands[0]),
             operands[1].asSigned() * (instruction.op == Op::Add ? 1 : -1));
    else if (operands[0].isConstant() && instruction.op == Op::Add)
      define(distanceOf(operands[1]), operands[0].asSigned());
    break;
  case Op::StackPush:
    moveTop(1);
    break;
  case Op::StackPop:
    moveTop(-1);
    break;
  case Op::Call: {
    // A callee has its cursor on top of its own slots when it returns.
    StackEffect effect = summaries[instruction.callee()].effect;
    int32_t distance = registers[cursor].value_or(0);
    moveTop(static_cast<int32_t>(effect.gives - effect.takes));
    forgetAllButCursor(distance);
    break;
  }
  default:
    break;
  }
}

} // namespace attoc::air
