// Atto-24 as the driver sees it. Source and .bytecode both give an Image. The module carries that
// image for the runtime, whose interpreter can run any of it, and the compiled code beside it.

#include "Assembler/Assembler.h"
#include "Assembler/Lexer.h"
#include "Assembler/Mnemonics.h"
#include "Disassembler/Disassembler.h"
#include "Image/Bytecode.h"
#include "Translation/Translate.h"

#include "abi/Atto24Calls.h"
#include "abi/Atto24Program.h"
#include "attoc/AIR/Builder.h"
#include "attoc/AIR/Runtime.h"
#include "attoc/AIR/SharedData.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace attoc::atto24 {
namespace {

std::optional<Image> loadImage(Compilation &compilation) {
  return compilation.isImage ? readBytecode(compilation.sources.text(), compilation.diagnostics)
                             : assemble(compilation);
}

/// Defines what abi/Atto24Program.h declares.
void exportImage(const Image &image, air::Module &module) {
  std::string names;
  auto addName = [&](StringRef name) {
    auto offset = static_cast<int32_t>(names.size());
    names += name;
    names += '\0';
    return offset;
  };
  SmallVector<int32_t> files;
  for (const std::string &file : module.files)
    files.push_back(addName(file));

  std::vector<attort::SourceLine> lines;
  auto addLine = [&](size_t address, Position position) {
    attort::SourceLine row = {static_cast<int32_t>(address),
                              files[static_cast<size_t>(position.file)],
                              static_cast<int32_t>(position.line)};
    if (lines.empty() || lines.back().file != row.file || lines.back().line != row.line)
      lines.push_back(row);
  };
  for (const Statement &statement : image.statements)
    addLine(statement.begin, statement.position);
  addLine(image.statements.empty() ? 0 : image.cells.size(), {});

  std::vector<attort::SourceLabel> labels;
  labels.reserve(image.labels.size());
  for (const Name &label : image.labels)
    labels.push_back({static_cast<int32_t>(label.address), addName(label.text)});

  exportCount(module, ATTO_SHARED(atto24_image_count), image.cells.size());
  exportArray(module, ATTO_SHARED(atto24_image), image.cells.size(), writeBytecode(image.cells));
  exportTable(module, ATTO_SHARED(atto24_lines), ATTO_SHARED(atto24_line_count), lines);
  exportTable(module, ATTO_SHARED(atto24_labels), ATTO_SHARED(atto24_label_count), labels);
  exportArray(module, ATTO_SHARED(atto24_names), names.size(), names);
}

/// The runtime starts in the interpreter, which enters compiled code at once if there is any.
void addStart(air::Module &module) {
  air::Function &start =
      module.functions[module.functions.add({"main", air::Function::Kind::Main})];
  air::Builder builder(module, start);
  builder.moveTo(start.addBlock("entry"));
  builder.runtime(rt::atto24_run());
  builder.unreachable();
}

std::optional<air::Module> translate(Compilation &compilation) {
  std::optional<Image> image = loadImage(compilation);
  if (!image)
    return std::nullopt;
  air::Module module;
  module.files = compilation.sources.names();
  exportImage(*image, module);
  addStart(module);
  module.machine =
      air::Machine{static_cast<uint32_t>(image->cells.size() + attort::atto24::spareCells)};
  std::vector<int32_t> handlers;
  if (!compilation.interpret)
    handlers = translateCode(*image, compilation.optimise && !compilation.debugInfo, module);
  exportTable(module, ATTO_SHARED(atto24_handlers), ATTO_SHARED(atto24_handler_count), handlers);
  return module;
}

bool opensWindow(const air::Module &module) {
  std::string_view opener =
      attort::atto24::calls[air::indexOf(attort::atto24::Call::gfx_new)].function;
  return any_of(module.externs, [&](const air::Extern &callee) { return callee.name == opener; });
}

/// Looks at the start of each line, so that a comment of another dialect cannot mislead.
std::optional<std::string> recognise(StringRef text) {
  for (StringRef line : split(text, '\n')) {
    line = line.trim();
    for (StringRef directive : {"#define ", "#include ", "#include<", "#include\""})
      if (line.starts_with_insensitive(directive))
        return ("it has '" + directive.take_front(directive.size() - 1) + "'").str();

    if (auto [label, rest] = line.split(':'); all_of(label, isWordCharacter))
      line = rest.empty() ? line : rest.ltrim();
    StringRef word = line.take_while(isWordCharacter);
    StringRef operands = line.drop_front(word.size()).split("//").first;
    const attort::atto24::OpcodeInfo *info = findMnemonic(word);
    if (info && info->opcode == attort::atto24::Opcode::Sys && !operands.trim().empty())
      return "it has a 'sys' instruction";
    for (const attort::atto24::RegisterInfo &reg : attort::atto24::registers) {
      StringRef name = operands.split(';').first.split('%').second.take_while(isWordCharacter);
      if (info && name.equals_insensitive(reg.name))
        return ("it names the register '%" + name + "'").str();
    }
  }
  return std::nullopt;
}

std::optional<std::string> emitImage(Compilation &compilation) {
  std::optional<Image> image = loadImage(compilation);
  return image ? std::optional(writeBytecode(image->cells)) : std::nullopt;
}

std::optional<std::string> disassembleImage(Compilation &compilation) {
  std::optional<Image> image = loadImage(compilation);
  return image ? std::optional(disassemble(*image)) : std::nullopt;
}

constexpr const char *names[] = {"atto24"};
constexpr const char *extensions[] = {".asm"};

} // namespace
} // namespace attoc::atto24

const attoc::Dialect attoc::atto24Dialect = {
    .title = "Atto-24",
    .names = atto24::names,
    .extensions = atto24::extensions,
    .recognise = atto24::recognise,
    .translate = atto24::translate,
    .opensWindow = atto24::opensWindow,
    .imageExtension = ".bytecode",
    .recogniseImage = atto24::looksLikeBytecode,
    .emitImage = atto24::emitImage,
    .disassemble = atto24::disassembleImage,
};
