#include "attoc/Analysis/Origins.h"

namespace attoc::air {

namespace {

/// Each block has a copy of the state, which must not grow with the function.
constexpr uint32_t mostLocals = 128;

Origin originOfResult(const Module &module, const Instruction &instruction, Origin first) {
  if (!first.isKnown())
    return {};
  Type from = instruction.operands[0].type();
  Type to = instruction.result.type();
  switch (instruction.op) {
  case Op::Add:
  case Op::Sub:
    if (to != Type::I32 || !instruction.operands[1].isConstant())
      return {};
    first.offset += (instruction.op == Op::Add ? 1 : -1) * instruction.operands[1].bits();
    return first;
  case Op::IToF:
  case Op::FCast:
  case Op::Wrap:
    if (first.isWidened ? to != module.registers[first.reg].type
                        : to != Type::F64 || bitsOf(from) != 32)
      return {};
    first.isWidened = !first.isWidened;
    return first;
  default:
    return {};
  }
}

} // namespace

Origins::Origins(const Module &module, const Function &function)
    : numbers(module, function), origins(std::min(numbers.count, numbers.shared + mostLocals)) {
  for (uint32_t index = 0; index < numbers.shared; ++index)
    origins[index].reg = index;
}

Origin Origins::operator[](RegisterId reg) const {
  return numbers(reg) < origins.size() ? origins[numbers(reg)] : Origin();
}

void Origins::set(RegisterId reg, Origin origin) {
  if (numbers(reg) < origins.size())
    origins[numbers(reg)] = origin;
}

bool Origins::merge(const Origins &other) {
  bool hasChanged = false;
  for (auto [mine, theirs] : llvm::zip(origins, other.origins))
    if (mine.isKnown() && mine != theirs) {
      mine = {};
      hasChanged = true;
    }
  return hasChanged;
}

BlockStates<Origins> Origins::solve(const Module &module, const Function &function, Visitor visit) {
  std::vector<Origin> values;
  auto of = [&](Value value) { return value.isResult() ? values[value.number()] : Origin(); };
  auto walk = [&](const Block &block, Origins state, auto flow) {
    values.assign(block.valueCount, {});
    for (const Instruction &instruction : block.instructions) {
      for (BlockId target : instruction.targets)
        flow(target, state);
      if (!visit(instruction, state))
        return;
      if (instruction.op == Op::Set)
        state.set(instruction.reg(), of(instruction.operands[0]));
      else if (instruction.op == Op::Get)
        values[instruction.result.number()] = state[instruction.reg()];
      else if (instruction.result && !instruction.operands.empty())
        values[instruction.result.number()] =
            originOfResult(module, instruction, of(instruction.operands[0]));
    }
  };
  return solveForward(function, Origins(module, function), walk);
}

} // namespace attoc::air
