// procasm, an assembly language of procedures and named variables, as the driver sees it.
// docs/procasm.md describes the language.

#include "Program.h"

#include "attoc/Support/Diagnostics.h"
#include "attoc/Support/SourceManager.h"

using namespace llvm;

namespace attoc {
namespace procasm {

/// Any amount of free text may come first, so only these two lines count.
static std::optional<std::string> recognise(StringRef text) {
  bool hasMain = false;
  for (StringRef line : linesOf(text)) {
    line = line.trim(blanks);
    if (hasMain && line.equals_insensitive(".code"))
      return "it has the lines '@main' and '.code'";
    hasMain |= line.consume_front("@") && line.ltrim(blanks) == "main";
  }
  return std::nullopt;
}

static std::optional<air::Module> compile(Compilation &compilation) {
  Diagnostics &diagnostics = compilation.diagnostics;
  StringRef text = compilation.sources.text();
  Program program = parse(text, diagnostics);
  if (!diagnostics.hasTooManyErrors())
    resolve(program, text, diagnostics);
  if (!diagnostics.hasErrors())
    warn(program, diagnostics);
  if (diagnostics.hasErrors())
    return std::nullopt;
  return translate(program, compilation.sources, compilation.debugInfo);
}

constexpr const char *names[] = {"procasm"};
constexpr const char *extensions[] = {".pasm", ".asb"};

} // namespace procasm

const Dialect procAsmDialect = {.title = "procasm",
                                .names = procasm::names,
                                .extensions = procasm::extensions,
                                .recognise = procasm::recognise,
                                .translate = procasm::compile};

} // namespace attoc
