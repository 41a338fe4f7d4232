// Errors and warnings in Clang's form. A front end reports them in any order and carries on; they
// are kept, and `flush` shows them in the order of the source.
//
//     diagnostics.error(word, "label '" + word + "' is defined twice")
//         .note(first, "the first definition is here");
#pragma once

#include "llvm/ADT/StringRef.h"
#include "llvm/ADT/Twine.h"
#include "llvm/Support/SMLoc.h"

#include <bitset>
#include <optional>
#include <string>
#include <vector>

namespace attoc {

class SourceManager;

enum class Warning : uint8_t {
#define ATTOC_WARNING(name, flag, summary) name,
#include "attoc/Support/Warnings.def"
};

struct WarningInfo {
  llvm::StringLiteral name;
  llvm::StringLiteral summary;
};

/// By Warning.
inline constexpr WarningInfo warningTable[] = {
#define ATTOC_WARNING(name, flag, summary) {flag, summary},
#include "attoc/Support/Warnings.def"
};

/// What a message points at: a caret, and the text to underline.
struct Mark {
  /// Nothing in a source: the message starts with the program's name.
  Mark() = default;
  /// A slice of a SourceManager's text, which may be empty.
  Mark(llvm::StringRef slice) : Mark(slice.data(), slice) {}
  Mark(llvm::SMLoc place) : caret(place.getPointer()) {}
  Mark(llvm::SMRange range)
      : Mark(llvm::StringRef(range.Start.getPointer(),
                             range.End.getPointer() - range.Start.getPointer())) {}
  Mark(const char *caret, llvm::StringRef underlined) : caret(caret), underlined(underlined) {}

  const char *caret = nullptr;
  llvm::StringRef underlined;
};

struct Diagnostic {
  struct Message {
    Mark mark;
    std::string text;
  };

  Message message;
  bool isError = true;
  std::string flag = {}; ///< Shown in brackets after a warning.
  std::vector<Message> notes = {};

  Diagnostic &note(Mark mark, const llvm::Twine &text);
};

class Diagnostics {
public:
  /// Writes to standard error, in colour if that is a terminal and NO_COLOR is not set.
  explicit Diagnostics(const SourceManager &sources);
  /// Writes to `stream`, without colour.
  Diagnostics(const SourceManager &sources, llvm::raw_ostream &stream);
  Diagnostics(const Diagnostics &) = delete;
  ~Diagnostics() { flush(); }

  std::string programName = "attoc";
  bool usesColour = false;
  bool ignoresWarnings = false; ///< -w

  /// Obeys what follows -W: NAME, no-NAME, error, no-error, error=NAME, no-error=NAME, all, extra
  /// or everything. For anything else it gives a message that says what is wrong, and else nothing.
  std::optional<std::string> setWarningOption(llvm::StringRef option);
  bool isEnabled(Warning warning) const;

  /// A message starts in lower case and has no full stop. The result, to which notes may be added,
  /// lasts until the next report.
  Diagnostic &error(Mark mark, const llvm::Twine &text);
  Diagnostic &warning(Warning warning, Mark mark, const llvm::Twine &text);
  /// An error that no place in a source is to blame for.
  Diagnostic &error(const llvm::Twine &text) { return error(Mark(), text); }

  /// A warning that -Werror made an error counts.
  bool hasErrors() const { return errorCount > 0; }
  /// More were reported than will be shown, so a parser may as well stop.
  bool hasTooManyErrors() const;

  /// Shows what has been reported, and forgets all but the count of errors.
  void flush();

private:
  using WarningSet = std::bitset<std::size(warningTable)>;

  Diagnostic &add(Diagnostic diagnostic);

  const SourceManager &sources;
  llvm::raw_ostream &stream;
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
