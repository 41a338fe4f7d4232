// Atto-24 as the driver sees it. Source and .bytecode both give an Image. The module carries that
// image for the runtime, whose interpreter can run any of it, and the compiled code beside it.

#include "Assembler.h"
#include "Bytecode.h"
#include "Disassembler.h"
#include "Lexer.h"
#include "Mnemonics.h"
#include "Translate.h"

#include "attoc/AIR/Builder.h"
#include "attoc/AIR/Runtime.h"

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

  std::vector<std::array<int32_t, 3>> lines;
  auto addLine = [&](size_t address, Position position) {
    std::array row = {static_cast<int32_t>(address), files[static_cast<size_t>(position.file)],
                      static_cast<int32_t>(position.line)};
    if (lines.empty() || ArrayRef(lines.back()).drop_front() != ArrayRef(row).drop_front())
      lines.push_back(row);
  };
  for (const Statement &statement : image.statements)
    addLine(statement.begin, statement.position);
  addLine(image.statements.empty() ? 0 : image.cells.size(), {});

  std::vector<std::array<int32_t, 2>> labels;
  labels.reserve(image.labels.size());
  for (const Name &label : image.labels)
    labels.push_back({static_cast<int32_t>(label.address), addName(label.text)});

  auto exportRows = [&](StringRef count, StringRef table, const auto &rows) {
    std::vector<int32_t> flat;
    for (const auto &row : rows)
      append_range(flat, row);
    module.exportInts(count, static_cast<int32_t>(rows.size()));
    module.exportInts(table, flat);
  };
  constexpr auto exported = air::Memory::Storage::Exported;
  module.exportInts("atto24_image_count", static_cast<int32_t>(image.cells.size()));
  module.memories.add(
      {"atto24_image", air::Type::F64, image.cells.size(), exported, writeBytecode(image.cells)});
  exportRows("atto24_line_count", "atto24_lines", lines);
  exportRows("atto24_label_count", "atto24_labels", labels);
  module.memories.add({"atto24_names", air::Type::I8, names.size(), exported, names});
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
  if (!compilation.interpret)
    translateCode(*image, module);
  return module;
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
    .imageExtension = ".bytecode",
    .recogniseImage = atto24::looksLikeBytecode,
    .emitImage = atto24::emitImage,
    .disassemble = atto24::disassembleImage,
};
