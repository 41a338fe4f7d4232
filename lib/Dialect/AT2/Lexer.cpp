// Cuts a line into tokens. Spaces, commas and "//" mean nothing inside quotes, so a line cannot
// simply be split. A malformed literal still makes one token, which the parser then reports.

#include "Program.h"

using namespace llvm;

namespace attoc::at2 {

/// The length of the token that the text starts with.
static size_t tokenLength(StringRef text) {
  char first = text.front();
  if (first == ',')
    return 1;
  if (first == '"' || first == '\'') {
    // The character between two apostrophes may be a third.
    size_t close = text.find(first, text.starts_with("'''") ? 2 : 1);
    return close == StringRef::npos ? text.size() : close + 1;
  }
  StringRef word = text.take_front(text.find_first_of(" \t\v\f,\"'"));
  return std::min(word.size(), word.find("//"));
}

Words tokensOf(StringRef line) {
  Words tokens;
  for (line = line.ltrim(blanks); !line.empty() && !line.starts_with("//");
       line = line.drop_front(tokens.back().size()).ltrim(blanks))
    tokens.push_back(line.take_front(tokenLength(line)));
  return tokens;
}

std::optional<Opcode> findOpcode(StringRef mnemonic) {
  for (auto [index, info] : enumerate(instructionTable))
    for (StringRef spelling : info.spellings)
      if (mnemonic.equals_insensitive(spelling))
        return static_cast<Opcode>(index);
  return std::nullopt;
}

std::optional<uint64_t> registerNumber(StringRef word) {
  if (!word.consume_front_insensitive("rg") || (word.size() > 1 && word.starts_with("0")))
    return std::nullopt;
  return parseDigits(word, 10);
}

} // namespace attoc::at2
