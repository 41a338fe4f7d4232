// Keeps the errors and warnings that come first in the source, whichever phase found them, and
// hands them on in that order.

#include "attoc/Support/Diagnostics.h"

#include "attoc/Support/Limits.h"
#include "attoc/Support/SourceManager.h"
#include "attoc/Support/Spelling.h"

#include "llvm/ADT/STLExtras.h"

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

} // namespace

Diagnostic &Diagnostic::note(Mark mark, const Twine &text) {
  notes.push_back({mark, text.str()});
  return *this;
}

Diagnostic &Diagnostic::fixIt(StringRef slice, const Twine &text) {
  fixIts.push_back({slice, text.str()});
  return *this;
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

Diagnostic &Diagnostics::error(Mark mark, const Twine &text, const Hint &hint) {
  return add({{mark, text.str()}}, hint);
}

Diagnostic &Diagnostics::warning(Warning warning, Mark mark, const Twine &text, const Hint &hint) {
  if (!isEnabled(warning))
    return ignored = {};
  Severity severity = promoted[static_cast<size_t>(warning)] ? Severity::Error : Severity::Warning;
  return add({{mark, text.str()}, severity, warning}, hint);
}

bool Diagnostics::hasTooManyErrors() const { return droppedErrors; }

Diagnostic &Diagnostics::add(Diagnostic diagnostic, const Hint &hint) {
  diagnostic.message.text += hint.text;
  if (hint.fixIt)
    diagnostic.fixIts.push_back(*hint.fixIt);
  bool isError = diagnostic.severity == Severity::Error;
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
  auto noteLimit = [&](size_t limit, StringRef noun) {
    all.push_back({{{}, "only the first " + counted(limit, noun) + " are shown"}, Severity::Note});
  };
  if (std::exchange(droppedWarnings, false))
    noteLimit(limits::warnings, "warning");
  if (std::exchange(droppedErrors, false))
    noteLimit(limits::errors, "error");
  errors.clear();
  warnings.clear();
  if (!all.empty())
    consumer.consume(all, sources);
}

} // namespace attoc
