// A script does not say which of the three interpreters it was written for. Unless --dialect does,
// the variant is the one in which the script makes sense.

#include "Program.h"

#include "attoc/Support/Diagnostics.h"

#include <bitset>

using namespace llvm;

namespace attoc::script {

using Kind = Statement::Kind;

/// Where the statement first names '@'.
static std::optional<StringRef> findStepVariable(const Statement &statement) {
  Expression condition = statement.condition.value_or(Expression());
  SmallVector<Operand> operands = {condition.left, condition.right, statement.destination,
                                   statement.value.left, statement.value.right};
  append_range(operands, statement.printed);
  for (const Operand &operand : operands)
    if (operand.variable == stepVariable)
      return operand.word;
  return std::nullopt;
}

/// The variant, and the reason.
static std::pair<Variant, std::string> inferVariant(const Program &program) {
  std::bitset<128> isPrinted;
  std::bitset<128> isChanged;
  for (const Statement &statement : program.statements) {
    if (findStepVariable(statement))
      return {Variant::Plus, "the script uses the variable '@'"};
    isChanged.set(statement.destination.variable);
    for (const Operand &operand : statement.printed)
      isPrinted.set(operand.variable);
  }
  for (char preset : {'S', 'T'})
    if (isPrinted[preset] && !isChanged[preset])
      return {Variant::Minus, ("the script prints " + Twine(preset) + " and never sets it").str()};
  return {Variant::Atto, "the script needs neither '@' nor preset values in S and T"};
}

static void check(const Statement &statement, Variant variant, Diagnostics &diagnostics) {
  if (variant != Variant::Plus) {
    if (std::optional<StringRef> word = findStepVariable(statement))
      diagnostics.error(*word, "only attoplus has the variable '@', and this is compiled as " +
                                   Twine(variantNames[static_cast<size_t>(variant)]));
    return;
  }
  char variable = statement.destination.variable;
  if (variable == stepVariable && (statement.kind != Kind::Store || statement.value.symbol))
    diagnostics.error(statement.action, "'@' can only be set to one variable or number");
  else if (variable >= 'U' && statement.kind != Kind::Store)
    diagnostics.error(statement.action, "attoplus cannot step or square the variables U to Z");
}

void chooseVariant(Program &program, const Compilation &compilation) {
  auto [variant, reason] = inferVariant(program);
  for (auto [index, name] : enumerate(variantNames))
    if (compilation.variant == name) {
      variant = static_cast<Variant>(index);
      reason = "--dialect says so";
    }
  program.variant = variant;
  compilation.explain(
      ("the variant is " + Twine(variantNames[static_cast<size_t>(variant)]) + ", since " + reason)
          .str());
  for (const Statement &statement : program.statements)
    check(statement, variant, compilation.diagnostics);
}

} // namespace attoc::script
