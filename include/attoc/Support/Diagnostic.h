// An error or a warning as data. Places are pointers into a SourceManager's text, which turns them
// into lines and columns for whoever wants those.
#pragma once

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/ADT/Twine.h"
#include "llvm/Support/SMLoc.h"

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

/// An edit to the source. An empty slice makes it an insertion, and an empty text a deletion.
struct FixIt {
  llvm::StringRef slice;
  std::string text;
};

/// Advice that ends a message, such as "; did you mean 'x'?", and the edit that follows it.
struct Hint {
  Hint() = default;
  Hint(const char *text) : text(text) {}
  Hint(const llvm::Twine &text, std::optional<FixIt> fixIt = std::nullopt)
      : text(text.str()), fixIt(std::move(fixIt)) {}

  bool empty() const { return text.empty(); }

  std::string text;
  std::optional<FixIt> fixIt;
};

enum class Severity : uint8_t { Error, Warning, Note };

struct Diagnostic {
  struct Message {
    Mark mark;
    std::string text;
  };

  Message message;
  Severity severity = Severity::Error;
  std::optional<Warning> warning = {}; ///< Also when -Werror has made an error of it.
  std::vector<Message> notes = {};
  std::vector<FixIt> fixIts = {}; ///< The parts of one repair, to be applied together.

  Diagnostic &note(Mark mark, const llvm::Twine &text);
  Diagnostic &fixIt(llvm::StringRef slice, const llvm::Twine &text);
};

/// Where diagnostics end up: a terminal, a test, an editor.
class DiagnosticConsumer {
public:
  virtual ~DiagnosticConsumer() = default;
  /// Takes a phase's diagnostics, in the order of the source.
  virtual void consume(llvm::ArrayRef<Diagnostic> diagnostics, const SourceManager &sources) = 0;
};

/// Keeps them, for use while their SourceManager lasts.
struct DiagnosticList final : DiagnosticConsumer {
  void consume(llvm::ArrayRef<Diagnostic> diagnostics, const SourceManager &) override {
    all.insert(all.end(), diagnostics.begin(), diagnostics.end());
  }

  std::vector<Diagnostic> all;
};

} // namespace attoc
