// Words for messages about what the user typed: the name that was probably meant, and the name of a
// character that is hard to see or to tell from another.
#pragma once

#include "llvm/ADT/StringRef.h"

#include <optional>
#include <string>

namespace attoc {

/// Finds the candidate that is nearest to a misspelt word, if any is near enough.
class NearestName {
public:
  explicit NearestName(llvm::StringRef word);

  void consider(llvm::StringRef candidate);
  /// Empty if there is none.
  llvm::StringRef best() const { return nearest; }
  /// "; did you mean 'NAME'?", or nothing.
  std::string hint() const;

private:
  std::string word;
  std::string nearest;
  unsigned distance;
};

/// The hint for a range of strings, such as the keys of a llvm::StringMap.
template <typename Range> std::string didYouMean(llvm::StringRef word, const Range &candidates) {
  NearestName nearest(word);
  for (const auto &candidate : candidates)
    nearest.consider(candidate);
  return nearest.hint();
}

/// "1 operand", "2 operands".
std::string counted(size_t count, llvm::StringRef noun);

/// The slice that holds the first character of a UTF-8 text.
llvm::StringRef firstCharacter(llvm::StringRef text);

/// A curly quote or a long dash, as a word processor puts in place of what was typed.
struct LookAlike {
  llvm::StringRef slice;
  char plain;          ///< What was typed.
  std::string message; ///< A whole error message, which names it.
};

/// The first in the text.
std::optional<LookAlike> findLookAlike(llvm::StringRef text);

/// A whole error message for a text whose first character has no place there.
std::string unexpectedCharacter(llvm::StringRef text);

} // namespace attoc
