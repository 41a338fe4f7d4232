// NPL, an 8-bit accumulator machine, as the driver sees it. docs/npl.md describes the language.

#include "Program.h"

#include "attoc/Support/Diagnostics.h"
#include "attoc/Support/SourceManager.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace attoc {
namespace npl {

/// A line of NPL is a mnemonic and at most two numbers.
static Likeness judgeLine(StringRef line) {
  Words words = wordsOf(line);
  if (words.empty())
    return Likeness::Blank;
  if (words[0].equals_insensitive("deal") || words[0].equals_insensitive(".patch"))
    return Likeness::Typical;
  std::optional<Opcode> opcode = findOpcode(words[0]);
  auto isNumeric = [](StringRef word) {
    word = word.ltrim("*+-");
    return !word.empty() && isDigit(word.front());
  };
  if (!opcode || words.size() > 3 || !all_of(drop_begin(words), isNumeric))
    return Likeness::Foreign;

  bool isItsOwn = is_contained({Opcode::Pull, Opcode::Chr, Opcode::Out, Opcode::In, Opcode::Ain,
                                Opcode::Cpy, Opcode::Drop, Opcode::Hlt, Opcode::Callptr},
                               *opcode);
  bool isTypical = words.size() == 3 ? isItsOwn || *opcode == Opcode::Set
                                     : words.size() == 2 && (isItsOwn || words[1].starts_with("*"));
  return isTypical ? Likeness::Typical : Likeness::Possible;
}

static std::optional<std::string> recognise(StringRef text) {
  return findTypicalLine(text, 66, judgeLine);
}

/// The image that the source or `.bin` file and the macros make together.
static std::optional<Program> load(Compilation &compilation) {
  SourceManager &sources = compilation.sources;
  Diagnostics &diagnostics = compilation.diagnostics;
  Program program = compilation.isImage ? readImage(sources.text(), diagnostics)
                                        : parse(sources.text(), diagnostics);
  program.wraps = compilation.nplWrap;
  for (const std::string &path : compilation.nplMacros) {
    if (Expected<FileId> macro = sources.load(path))
      applyMacro(program, sources.text(*macro), diagnostics);
    else
      diagnostics.error(toString(macro.takeError()));
  }
  if (!diagnostics.hasErrors())
    warn(program, diagnostics);
  return diagnostics.hasErrors() ? std::nullopt : std::optional(std::move(program));
}

static std::optional<air::Module> compile(Compilation &compilation) {
  std::optional<Program> program = load(compilation);
  if (!program)
    return std::nullopt;
  // A debugger would see old values in the cells that the speculative version keeps in registers.
  return translate(*program, compilation.sources, compilation.optimise && !compilation.debugInfo);
}

template <std::string (*write)(const Program &)>
static std::optional<std::string> loadAndWrite(Compilation &compilation) {
  std::optional<Program> program = load(compilation);
  return program ? std::optional(write(*program)) : std::nullopt;
}

constexpr const char *names[] = {"npl"};
constexpr const char *extensions[] = {".npl"};

} // namespace npl

const Dialect nplDialect = {.title = "NPL",
                            .names = npl::names,
                            .extensions = npl::extensions,
                            .recognise = npl::recognise,
                            .translate = npl::compile,
                            .imageExtension = ".bin",
                            .recogniseImage = npl::isImage,
                            .emitImage = npl::loadAndWrite<npl::writeImage>,
                            .disassemble = npl::loadAndWrite<npl::disassemble>};

} // namespace attoc
