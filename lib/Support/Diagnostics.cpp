// Keeps the errors and warnings that come first in the source, whichever phase found them, and
// shows them in that order.

#include "attoc/Support/Diagnostics.h"

#include "Snippet.h"
#include "attoc/Support/Limits.h"
#include "attoc/Support/SourceManager.h"
#include "attoc/Support/Spelling.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/Process.h"
#include "llvm/Support/raw_ostream.h"

using namespace llvm;

namespace attoc {
namespace {

/// Orders diagnostics by file and offset. Those with no place come last.
struct SourceOrder {
  const SourceManager &sources;

  bool operator()(const Diagnostic &left, const Diagnostic &right) const {
    const char *first = left.message.mark.caret;
    const char *second = right.message.mark.caret;
    if (!first || !second)
      return first && !second;
    return std::pair(sources.fileOf(SMLoc::getFromPointer(first)), first) <
           std::pair(sources.fileOf(SMLoc::getFromPointer(second)), second);
  }
};

struct Severity {
  StringLiteral word;
  StringLiteral colour;
};

constexpr StringLiteral bold = "\033[1m";
constexpr StringLiteral green = "\033[1;32m";
constexpr StringLiteral plain = "\033[0m";
constexpr Severity errorSeverity = {"error: ", "\033[1;31m"};
constexpr Severity warningSeverity = {"warning: ", "\033[1;35m"};
constexpr Severity noteSeverity = {"note: ", "\033[1;36m"};

class Printer {
public:
  Printer(const SourceManager &sources, const Diagnostics &options)
      : sources(sources), options(options) {}

  /// All is gathered here first, since standard error has no buffer.
  std::string output;

  void print(const Diagnostic &diagnostic) {
    const auto &[mark, text] = diagnostic.message;
    if (mark.caret)
      printIncludeTrail(sources.fileOf(SMLoc::getFromPointer(mark.caret)));
    print(diagnostic.isError ? errorSeverity : warningSeverity, mark,
          diagnostic.flag.empty() ? text : text + " [" + diagnostic.flag + "]");
    for (const Diagnostic::Message &note : diagnostic.notes)
      print(noteSeverity, note.mark, note.text);
  }

  void print(Severity severity, Mark mark, StringRef text) {
    std::optional<Position> position;
    if (mark.caret)
      position = sources.position(SMLoc::getFromPointer(mark.caret));
    write(bold, position ? fileAndLine(*position) + ":" + std::to_string(position->column) + ": "
                         : options.programName + ": ");
    write(severity.colour, severity.word);
    write(bold, printable(text));
    output += '\n';
    if (!position || sources.isImage(position->file))
      return;
    Snippet snippet = makeSnippet(sources.text(position->file), mark);
    output += snippet.source + '\n';
    write(green, snippet.marks);
    output += '\n';
  }

private:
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
  const Diagnostics &options;
  FileId lastFile = FileId::Main;
};

} // namespace

Diagnostic &Diagnostic::note(Mark mark, const Twine &text) {
  notes.push_back({mark, text.str()});
  return *this;
}

Diagnostics::Diagnostics(const SourceManager &sources, raw_ostream &stream)
    : sources(sources), stream(stream) {}

Diagnostics::Diagnostics(const SourceManager &sources) : Diagnostics(sources, errs()) {
  usesColour = sys::Process::StandardErrIsDisplayed() &&
               sys::Process::GetEnv("NO_COLOR").value_or("").empty() &&
               sys::Process::GetEnv("TERM").value_or("dumb") != "dumb";
}

std::optional<std::string> Diagnostics::setWarningOption(StringRef option) {
  StringRef name = option;
  bool isOn = !name.consume_front("no-");
  if (name == "error") {
    promoted = isOn ? promoted | ~settled : promoted & settled;
    return std::nullopt;
  }
  if (name == "all" || name == "extra" || name == "everything") {
    disabled = isOn ? disabled : WarningSet().set();
    return std::nullopt;
  }

  bool isAboutErrors = name.consume_front("error=");
  NearestName nearest(name);
  for (auto [index, warning] : enumerate(warningTable)) {
    nearest.consider(warning.name);
    if (warning.name != name)
      continue;
    if (isAboutErrors) {
      promoted[index] = isOn;
      settled[index] = true;
    }
    if (isOn || !isAboutErrors)
      disabled[index] = !isOn;
    return std::nullopt;
  }
  std::string message = ("unknown warning option '-W" + option + "'").str();
  if (!nearest.best().empty())
    message += ("; did you mean '-W" + option.drop_back(name.size()) + nearest.best() + "'?").str();
  return message;
}

bool Diagnostics::isEnabled(Warning warning) const {
  return !ignoresWarnings && !disabled[static_cast<size_t>(warning)];
}

Diagnostic &Diagnostics::error(Mark mark, const Twine &text) { return add({{mark, text.str()}}); }

Diagnostic &Diagnostics::warning(Warning warning, Mark mark, const Twine &text) {
  if (!isEnabled(warning))
    return ignored = {};
  auto index = static_cast<size_t>(warning);
  bool isError = promoted[index];
  std::string flag = (isError ? "-Werror,-W" : "-W") + warningTable[index].name.str();
  return add({{mark, text.str()}, isError, std::move(flag)});
}

bool Diagnostics::hasTooManyErrors() const { return droppedErrors; }

Diagnostic &Diagnostics::add(Diagnostic diagnostic) {
  bool isError = diagnostic.isError;
  errorCount += isError ? 1 : 0;
  std::vector<Diagnostic> &kept = isError ? errors : warnings;
  auto [first, last] = std::equal_range(kept.begin(), kept.end(), diagnostic, SourceOrder{sources});
  // A fault in a define is found again at each use.
  if (std::any_of(first, last, [&](const Diagnostic &other) {
        return other.message.text == diagnostic.message.text;
      }))
    return ignored = {};

  size_t index = last - kept.begin();
  kept.insert(last, std::move(diagnostic));
  if (kept.size() > (isError ? limits::errors : limits::warnings)) {
    kept.pop_back();
    (isError ? droppedErrors : droppedWarnings) = true;
  }
  return index < kept.size() ? kept[index] : (ignored = {});
}

void Diagnostics::flush() {
  std::vector<Diagnostic> all;
  std::merge(errors.begin(), errors.end(), warnings.begin(), warnings.end(),
             std::back_inserter(all), SourceOrder{sources});
  Printer printer(sources, *this);
  for (const Diagnostic &diagnostic : all)
    printer.print(diagnostic);
  if (std::exchange(droppedWarnings, false))
    printer.print(noteSeverity, {},
                  "only the first " + counted(limits::warnings, "warning") + " are shown");
  if (std::exchange(droppedErrors, false))
    printer.print(noteSeverity, {},
                  "only the first " + counted(limits::errors, "error") + " are shown");
  errors.clear();
  warnings.clear();
  stream << printer.output;
  stream.flush();
}

} // namespace attoc
