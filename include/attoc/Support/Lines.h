// Lexing for the dialects that have one statement a line. Lines and words are slices of the
// source, so each knows its own place, and a message can underline it.
#pragma once

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/StringExtras.h"

#include <optional>
#include <string>

namespace attoc {

class Diagnostics;

inline constexpr llvm::StringLiteral blanks = " \t\v\f";

using Words = llvm::SmallVector<llvm::StringRef, 8>;

inline auto linesOf(llvm::StringRef text) { return llvm::split(text, '\n'); }

/// The line up to the first of some characters that start a comment, without its outer blanks.
llvm::StringRef codeOf(llvm::StringRef line, llvm::StringRef commentStarts);
Words splitWords(llvm::StringRef code, llvm::StringRef separators = blanks);

/// The slice from the first word to the last.
llvm::StringRef spanOf(llvm::ArrayRef<llvm::StringRef> words);
/// The empty slice after a word: the place of something that is missing.
inline llvm::StringRef endOf(llvm::StringRef word) { return word.take_back(0); }

/// Reports the first look-alike or control character, and tells whether there was none.
bool checkCharacters(llvm::StringRef code, Diagnostics &diagnostics);

/// Nothing unless these are digits of the base. A value beyond 32 bits gives UINT64_MAX.
std::optional<uint64_t> parseDigits(llvm::StringRef digits, unsigned radix);

/// How much a line looks like one of a dialect's.
enum class Likeness : uint8_t {
  Blank,    ///< It holds no code.
  Foreign,  ///< It is no statement of the dialect.
  Possible, ///< It is one, but other dialects have the like.
  Typical,  ///< It is one that no other dialect has.
};

/// Quotes the first typical line, if `percent` or more of the code could be the dialect's. One line
/// alone proves little: it may stand in another language's comment.
std::optional<std::string> findTypicalLine(llvm::StringRef text, unsigned percent,
                                           llvm::function_ref<Likeness(llvm::StringRef)> judge);

} // namespace attoc
