// A forward data-flow analysis. Every `ret` is taken to lead back to every `call`.

#include "Texts.h"

#include "Flow.h"

#include <numeric>

using namespace llvm;

namespace attoc::at2 {

Texts::Texts(const Program &program) : program(program), before(program.statements.size() + 1) {
  const std::vector<Statement> &statements = program.statements;
  std::vector<size_t> pending(statements.size());
  std::iota(pending.rbegin(), pending.rend(), 0);
  auto flowTo = [&](size_t position, Places places) {
    if ((places & ~before[position]).any() && position < statements.size())
      pending.push_back(position);
    before[position] |= places;
  };

  for (const Variable &variable : program.variables)
    if (variable.isChanged && variable.literal.text)
      before[0].set(anyVariable);
  ever = before[0];

  Places returned;
  while (!pending.empty()) {
    size_t position = pending.back();
    pending.pop_back();
    const Statement &statement = statements[position];
    Places places = after(statement, before[position]);
    ever |= places;

    if (statement.opcode == Opcode::Call) {
      flowTo(statement.target, places);
    } else if (statement.opcode == Opcode::Return && (places & ~returned).any()) {
      returned |= places;
      for (auto [call, other] : enumerate(statements))
        if (other.opcode == Opcode::Call)
          flowTo(call + 1, returned);
    } else {
      for (size_t successor : successorsOf(program, position))
        flowTo(successor, places);
    }
  }
}

Texts::Places Texts::after(const Statement &statement, Places places) const {
  auto hasText = [&](const Operand &operand) {
    const Operand &source = program.plain(operand);
    return source.kind == Operand::Kind::Literal ? source.text != 0 : places.test(placeOf(source));
  };
  // A place that stands for many values keeps what it had, for the sake of the others.
  auto store = [&](unsigned place, bool isText) {
    places[place] = isText || (place >= anyVariable && places[place]);
  };

  switch (statement.opcode) {
  case Opcode::Move:
    store(placeOf(statement.first), hasText(statement.second));
    break;
  case Opcode::Push:
    store(stack, hasText(statement.first));
    break;
  case Opcode::Pop:
    store(statement.first.index, places[stack]);
    break;
  case Opcode::PushAll:
    for (unsigned reg : savedRegisters)
      store(stack, places[reg]);
    break;
  case Opcode::PopAll:
    for (unsigned reg : savedRegisters)
      store(reg, places[stack]);
    break;
  default:
    if (statement.changesFirst())
      store(placeOf(statement.first), false);
  }
  return places;
}

} // namespace attoc::at2
