// Turns the bytes of a source file into the one form of text that parsers see.
#pragma once

#include "llvm/ADT/StringRef.h"

#include <string>
#include <vector>

namespace attoc {

struct DecodedText {
  std::string text;                    ///< As SourceManager::text describes it.
  std::vector<uint32_t> noBreakSpaces; ///< The offsets of the spaces that stand for one, in order.
  bool wasWindows1252 = false;
};

DecodedText decodeText(llvm::StringRef bytes);

/// Gives back the bytes that a Windows-1252 text was decoded from.
std::string encodeWindows1252(llvm::StringRef utf8);

/// Takes the first character off a text that is not empty. A stray byte gives U+FFFD.
char32_t takeCharacter(llvm::StringRef &utf8);

/// "U+00E9".
std::string codePointOf(char32_t character);

constexpr bool isContinuationByte(char byte) { return (byte & 0xC0) == 0x80; }

} // namespace attoc
