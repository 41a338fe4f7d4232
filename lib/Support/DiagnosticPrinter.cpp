// Each message is a line with its place, and under it the source with a caret.

#include "attoc/Support/DiagnosticPrinter.h"

#include "Snippet.h"
#include "attoc/Support/Limits.h"
#include "attoc/Support/SourceManager.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/Process.h"
#include "llvm/Support/raw_ostream.h"

using namespace llvm;

namespace attoc {
namespace {

struct Heading {
  StringLiteral word;
  StringLiteral colour;
};

constexpr StringLiteral bold = "\033[1m";
constexpr StringLiteral green = "\033[1;32m";
constexpr StringLiteral plain = "\033[0m";
/// By Severity.
constexpr Heading headings[] = {
    {"error: ", "\033[1;31m"}, {"warning: ", "\033[1;35m"}, {"note: ", "\033[1;36m"}};

/// The options that made a warning what it is, in brackets.
std::string flagsOf(const Diagnostic &diagnostic) {
  if (!diagnostic.warning)
    return "";
  return (Twine(diagnostic.severity == Severity::Error ? " [-Werror,-W" : " [-W") +
          warningTable[static_cast<size_t>(*diagnostic.warning)].name + "]")
      .str();
}

class Formatter {
public:
  Formatter(const SourceManager &sources, const DiagnosticPrinter &options)
      : sources(sources), options(options) {}

  /// All is gathered here first, since standard error has no buffer.
  std::string output;

  void print(const Diagnostic &diagnostic) {
    const auto &[mark, text] = diagnostic.message;
    if (mark.caret)
      printIncludeTrail(sources.fileOf(SMLoc::getFromPointer(mark.caret)));
    print(diagnostic.severity, mark, text + flagsOf(diagnostic));
    for (const Diagnostic::Message &note : diagnostic.notes)
      print(Severity::Note, note.mark, note.text);
  }

private:
  void print(Severity severity, Mark mark, StringRef text) {
    std::optional<Position> position;
    if (mark.caret)
      position = sources.position(SMLoc::getFromPointer(mark.caret));
    write(bold, position ? fileAndLine(*position) + ":" + std::to_string(position->column) + ": "
                         : options.programName + ": ");
    const Heading &heading = headings[static_cast<size_t>(severity)];
    write(heading.colour, heading.word);
    write(bold, printable(text));
    output += '\n';
    if (!position || sources.isImage(position->file))
      return;
    Snippet snippet = makeSnippet(sources.text(position->file), mark);
    output += snippet.source + '\n';
    write(green, snippet.marks);
    output += '\n';
  }

  /// Messages that follow each other in one file share a trail.
  void printIncludeTrail(FileId file) {
    if (std::exchange(lastFile, file) == file)
      return;
    SmallVector<Position> trail;
    for (SMLoc from = sources.includedFrom(file); from.isValid() && trail.size() < limits::trail;
         from = sources.includedFrom(trail.back().file))
      trail.push_back(sources.position(from));
    for (Position position : reverse(trail))
      output += "In file included from " + fileAndLine(position) + ":\n";
  }

  std::string fileAndLine(Position position) const {
    return printable(sources.name(position.file)) + ":" + std::to_string(position.line);
  }

  void write(StringRef style, StringRef text) {
    output += options.usesColour ? (style + text + plain).str() : text.str();
  }

  const SourceManager &sources;
  const DiagnosticPrinter &options;
  FileId lastFile = FileId::Main;
};

} // namespace

DiagnosticPrinter::DiagnosticPrinter(StringRef programName)
    : DiagnosticPrinter(programName, errs()) {
  usesColour = sys::Process::StandardErrIsDisplayed() &&
               sys::Process::GetEnv("NO_COLOR").value_or("").empty() &&
               sys::Process::GetEnv("TERM").value_or("dumb") != "dumb";
}

void DiagnosticPrinter::consume(ArrayRef<Diagnostic> diagnostics, const SourceManager &sources) {
  Formatter formatter(sources, *this);
  for (const Diagnostic &diagnostic : diagnostics)
    formatter.print(diagnostic);
  stream << formatter.output;
  stream.flush();
}

} // namespace attoc
