// Reads one line of AIR's text, word by word. After the first error it gives only harmless
// defaults, so that the parser need not test each step.
#pragma once

#include "attoc/Support/Diagnostics.h"

#include "llvm/ADT/ArrayRef.h"

namespace attoc::air {

class Words {
public:
  Words(llvm::StringRef line, Diagnostics &diagnostics) : rest(line), diagnostics(diagnostics) {}

  /// The next word, which is empty at the end of the line or after an error.
  llvm::StringRef peek();
  llvm::StringRef take();
  bool startsWith(char c) { return peek().starts_with(llvm::StringRef(&c, 1)); }
  bool accept(llvm::StringRef word);
  void expect(llvm::StringRef word);
  void expectEnd();

  /// Takes the next word if it is one of these, and gives its index.
  template <typename Enum> std::optional<Enum> acceptOneOf(llvm::ArrayRef<const char *> words) {
    for (size_t index = 0; index < words.size(); ++index)
      if (accept(words[index]))
        return static_cast<Enum>(index);
    return std::nullopt;
  }
  uint32_t number();
  std::string text();
  /// A name that starts with the sigil, without that.
  std::string name(char sigil);

  /// Blames the last word that was taken.
  void fail(const llvm::Twine &message);
  void expected(const llvm::Twine &what);

private:
  std::string unquote(llvm::StringRef word);

  llvm::StringRef rest;
  llvm::StringRef last;
  Diagnostics &diagnostics;
};

} // namespace attoc::air
