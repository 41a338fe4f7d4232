// Follows control from the start of the program, stepping over each call that can return.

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

/// The positions from which a `ret` can be reached, other than that of a later call.
static BitVector findReturning(const Program &program) {
  size_t count = program.statements.size();
  std::vector<SmallVector<size_t, 2>> dependants(count + 1);
  std::vector<int> needed(count + 1, 1); // How many more of its successors must be found to return.
  std::vector<size_t> pending;
  for (auto [position, statement] : enumerate(program.statements)) {
    for (size_t successor : successorsOf(program, position))
      dependants[successor].push_back(position);
    if (statement.opcode == Opcode::Call) {
      dependants[statement.target].push_back(position);
      needed[position] = 2;
    } else if (statement.opcode == Opcode::Return) {
      pending.push_back(position);
    }
  }

  BitVector returns(count + 1);
  while (!pending.empty()) {
    size_t position = pending.back();
    pending.pop_back();
    returns.set(position);
    for (size_t dependant : dependants[position])
      if (--needed[dependant] == 0)
        pending.push_back(dependant);
  }
  return returns;
}

BitVector findOutermost(const Program &program) {
  BitVector returns = findReturning(program);
  BitVector reached(returns.size());
  std::vector<size_t> pending = {0};
  while (!pending.empty()) {
    size_t position = pending.back();
    pending.pop_back();
    if (position == program.statements.size() || reached[position])
      continue;
    reached.set(position);
    const Statement &statement = program.statements[position];
    if (statement.opcode != Opcode::Call || returns[statement.target])
      append_range(pending, successorsOf(program, position));
  }
  return reached;
}

} // namespace attoc::at2
