// Follows control backward from each `ret`, and then forward from the start of the program.

#include "Flow.h"

using namespace llvm;

namespace attoc::at2 {

SmallVector<size_t, 2> successorsOf(const Program &program, size_t position) {
  const Statement &statement = program.statements[position];
  if (statement.shape() == Shape::Condition)
    return {position + 1, position + 2};
  if (statement.opcode == Opcode::Goto)
    return {statement.target};
  if (statement.fallsThrough())
    return {position + 1};
  return {};
}

Flow::Flow(const Program &program) {
  findReturning(program);
  isReached = findReached(program, /*entersCalls=*/true);
  isOutermost = findReached(program, /*entersCalls=*/false);
}

std::optional<int64_t> Flow::growthOf(const Statement &statement) const {
  constexpr int64_t all = std::size(savedRegisters);
  switch (statement.opcode) {
  case Opcode::Push:
    return 1;
  case Opcode::Pop:
    return -1;
  case Opcode::PushAll:
    return all;
  case Opcode::PopAll:
    return -all;
  case Opcode::Call:
    return growthToReturn[statement.target];
  default:
    return 0;
  }
}

void Flow::findReturning(const Program &program) {
  const std::vector<Statement> &statements = program.statements;
  growthToReturn.resize(statements.size() + 1);
  std::vector<SmallVector<size_t, 2>> dependants(statements.size() + 1);
  std::vector<size_t> pending;
  for (auto [position, statement] : enumerate(statements)) {
    for (size_t successor : successorsOf(program, position))
      dependants[successor].push_back(position);
    if (statement.opcode == Opcode::Call)
      dependants[statement.target].push_back(position);
    if (statement.opcode == Opcode::Return) {
      growthToReturn[position] = 0;
      pending.push_back(position);
    }
  }

  while (!pending.empty()) {
    size_t found = pending.back();
    pending.pop_back();
    for (size_t position : dependants[found]) {
      const Statement &statement = statements[position];
      std::optional<int64_t> own = growthOf(statement);
      std::optional<int64_t> rest =
          growthToReturn[statement.opcode == Opcode::Call ? position + 1 : found];
      if (growthToReturn[position] || !own || !rest)
        continue;
      // Subroutines that each call the next twice double it, so it could outgrow any integer.
      growthToReturn[position] = std::clamp(*own + *rest, -stackLimit, stackLimit);
      pending.push_back(position);
    }
  }
}

BitVector Flow::findReached(const Program &program, bool entersCalls) const {
  BitVector reached(growthToReturn.size());
  std::vector<size_t> pending = {0};
  while (!pending.empty()) {
    size_t position = pending.back();
    pending.pop_back();
    if (position == program.statements.size() || reached[position])
      continue;
    reached.set(position);
    const Statement &statement = program.statements[position];
    if (statement.opcode == Opcode::Call && entersCalls)
      pending.push_back(statement.target);
    if (growthOf(statement))
      append_range(pending, successorsOf(program, position));
  }
  return reached;
}

} // namespace attoc::at2
