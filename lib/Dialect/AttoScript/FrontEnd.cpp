// Atto script, a language of one-letter variables, as the driver sees it. docs/atto-script.md
// describes the language.

#include "Program.h"

#include "attoc/Support/Diagnostics.h"
#include "attoc/Support/SourceManager.h"

using namespace llvm;

namespace attoc {
namespace script {

static Likeness judgeLine(StringRef line) {
  Words words = wordsOf(line);
  if (words.empty())
    return Likeness::Blank;
  std::string first = words[0].upper();
  bool isVariable =
      first[0] >= stepVariable && first[0] <= 'Z' && (first.size() == 1 || !isAlnum(first[1]));
  StringRef afterVariable = spanOf(words).drop_front().ltrim(blanks);
  afterVariable.consume_front(":");

  if (first == "PRN" || (first == "TRC" && words.size() == 1) ||
      (first == "IF" && words.size() > 2 && is_contained({"<", ">", "#", "=", "=="}, words[2])) ||
      (isVariable && afterVariable.size() > 1 && afterVariable.starts_with("=")))
    return Likeness::Typical;
  bool isPossible = isVariable || first[0] == '.' || is_contained({"IF", "JMP", "RET"}, first);
  return isPossible ? Likeness::Possible : Likeness::Foreign;
}

static std::optional<std::string> recognise(StringRef text) {
  return findTypicalLine(text, 50, judgeLine);
}

static std::optional<air::Module> compile(Compilation &compilation) {
  Diagnostics &diagnostics = compilation.diagnostics;
  Program program = parse(compilation.sources.text(), diagnostics);
  chooseVariant(program, compilation);
  if (!diagnostics.hasErrors())
    warn(program, diagnostics);
  if (diagnostics.hasErrors())
    return std::nullopt;
  return translate(program, compilation.sources, compilation.optimise);
}

constexpr const char *extensions[] = {".atto"};

} // namespace script

const Dialect attoScriptDialect = {.title = "Atto script",
                                   .names = script::variantNames,
                                   .extensions = script::extensions,
                                   .recognise = script::recognise,
                                   .translate = script::compile};

} // namespace attoc
