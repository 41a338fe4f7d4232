// Collects errors and warnings. A front end reports them in any order and carries on; they are
// kept, and `flush` hands them to a consumer in the order of the source.
//
//     diagnostics.error(word, "label '" + word + "' is defined twice")
//         .note(first, "the first definition is here");
//     diagnostics.error(word, "unknown mode '" + word + "'", didYouMean(word, modes));
//     diagnostics.error(endOf(word), "expected ';'").fixIt(endOf(word), ";");
#pragma once

#include "attoc/Support/Diagnostic.h"

#include <bitset>

namespace attoc {

class Diagnostics {
public:
  Diagnostics(const SourceManager &sources, DiagnosticConsumer &consumer)
      : sources(sources), consumer(consumer) {}
  Diagnostics(const Diagnostics &) = delete;
  ~Diagnostics() { flush(); }

  bool ignoresWarnings = false; ///< -w

  /// Obeys what follows -W: NAME, no-NAME, error, no-error, error=NAME, no-error=NAME, all, extra
  /// or everything. For anything else it gives a message that says what is wrong, and else nothing.
  std::optional<std::string> setWarningOption(llvm::StringRef option);
  bool isEnabled(Warning warning) const;

  /// A message starts in lower case and has no full stop. The result, to which notes and fix-its
  /// may be added, lasts until the next report.
  Diagnostic &error(Mark mark, const llvm::Twine &text, const Hint &hint = {});
  Diagnostic &warning(Warning warning, Mark mark, const llvm::Twine &text, const Hint &hint = {});
  /// An error that no place in a source is to blame for.
  Diagnostic &error(const llvm::Twine &text) { return error(Mark(), text); }

  /// A warning that -Werror made an error counts.
  bool hasErrors() const { return errorCount > 0; }
  /// More were reported than will be shown, so a parser may as well stop.
  bool hasTooManyErrors() const;

  /// Hands on what has been reported, and forgets all but the count of errors.
  void flush();

private:
  using WarningSet = std::bitset<std::size(warningTable)>;

  Diagnostic &add(Diagnostic diagnostic, const Hint &hint);

  const SourceManager &sources;
  DiagnosticConsumer &consumer;
  WarningSet disabled;
  WarningSet promoted; ///< Those that are errors.
  WarningSet settled;  ///< Those that -Werror leaves alone, since an option named them.
  std::vector<Diagnostic> errors;
  std::vector<Diagnostic> warnings;
  Diagnostic ignored;
  size_t errorCount = 0;
  bool droppedErrors = false;
  bool droppedWarnings = false;
};

} // namespace attoc
