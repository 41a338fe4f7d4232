// AT2, a 16-bit register machine, as the driver sees it. docs/at2.md describes the language.

#include "Program.h"

#include "attoc/Support/Diagnostics.h"
#include "attoc/Support/SourceManager.h"

using namespace llvm;

namespace attoc {
namespace at2 {

static Likeness judgeLine(StringRef line) {
  Words tokens = tokensOf(line);
  if (tokens.empty())
    return Likeness::Blank;
  std::optional<Opcode> opcode = findOpcode(tokens[0]);
  // A semicolon ends a statement of Atto-24.
  if (!opcode || tokens.back().ends_with(";"))
    return Likeness::Foreign;
  bool isTypical =
      is_contained({Opcode::Label, Opcode::Exit, Opcode::Draw}, *opcode) ||
      tokens[0].starts_with_insensitive("if_") ||
      (opcode == Opcode::Declare && tokens.size() == 4 && tokens[2] == ",") ||
      any_of(tokens, [](StringRef token) { return registerNumber(token).has_value(); });
  return isTypical ? Likeness::Typical : Likeness::Possible;
}

static std::optional<std::string> recognise(StringRef text) {
  return findTypicalLine(text, 50, judgeLine);
}

static std::optional<air::Module> compile(Compilation &compilation) {
  Diagnostics &diagnostics = compilation.diagnostics;
  Program program = parse(compilation.sources, diagnostics);
  if (!diagnostics.hasErrors())
    warn(program, diagnostics);
  if (diagnostics.hasErrors())
    return std::nullopt;
  return translate(program, compilation.sources, compilation.optimise);
}

constexpr const char *names[] = {"at2"};
constexpr const char *extensions[] = {".aop"};

} // namespace at2

const Dialect at2Dialect = {.title = "AT2",
                            .names = at2::names,
                            .extensions = at2::extensions,
                            .recognise = at2::recognise,
                            .translate = at2::compile};

} // namespace attoc
