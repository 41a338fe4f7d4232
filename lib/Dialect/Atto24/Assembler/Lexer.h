// Cuts Atto-24 source text into tokens.
#pragma once

#include "attoc/Support/Diagnostics.h"
#include "attoc/Support/SourceManager.h"

#include "llvm/ADT/SmallVector.h"

namespace attoc::atto24 {

struct Token {
  enum class Kind : uint8_t {
    Literal, ///< A number, a character, a string, or the bits of a cell.
    Register,
    Word,
    Label,     ///< With its colon.
    AddressOf, ///< With its ampersand.
    Directive, ///< With its hash.
    Comma,
    Semicolon,
    Open,
    Close,
    Invalid,
    End,
  };

  Kind kind = Kind::End;
  llvm::StringRef text;
  bool startsLine = false;
  llvm::SmallVector<double, 1> cells; ///< Of a literal or a register.

  // Of an invalid token. The parser reports it, unless it is skipping what follows another error.
  llvm::StringRef fault;
  std::string message;
};

class Lexer {
public:
  Lexer(const SourceManager &sources, FileId file) : sources(sources), rest(sources.text(file)) {}

  Token next();
  /// The `"path"` or `<name>` after #include, as a literal with no cells. A backslash is no escape
  /// there. Anything else is the token that `next` would give.
  Token nextPath();
  /// What follows the last token on its line.
  llvm::StringRef restOfLine() const { return rest.substr(0, rest.find('\n')); }

private:
  using Kind = Token::Kind;

  void start();
  Kind scan();
  Kind scanWord();
  Kind scanNumber();
  Kind scanBits();
  Kind scanRegister();
  Kind scanCharacter();
  Kind scanString();
  Kind scanStray(bool isInName = false);
  Token finish(Kind kind);

  llvm::StringRef take(size_t count);
  llvm::StringRef takeWord();
  llvm::StringRef taken() const { return {begin, static_cast<size_t>(rest.data() - begin)}; }
  Kind invalid(llvm::StringRef fault, const llvm::Twine &message);

  const SourceManager &sources;
  llvm::StringRef rest;
  const char *begin = nullptr;
  Token token;
};

bool isWordCharacter(char c);

/// The escapes of strings and characters: the letter after the backslash, and what it stands for.
constexpr std::pair<char, char> escapes[] = {{'n', '\n'},  {'t', '\t'}, {'r', '\r'},  {'0', '\0'},
                                             {'\\', '\\'}, {'"', '"'},  {'\'', '\''}, {';', ';'}};

} // namespace attoc::atto24
