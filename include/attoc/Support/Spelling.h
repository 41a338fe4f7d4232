// Words for messages about what the user typed: the name that was probably meant, and the name of a
// character that is hard to see or to tell from another.
#pragma once

#include "attoc/Support/Diagnostic.h"

#include "llvm/ADT/StringRef.h"

#include <optional>
#include <string>

namespace attoc {

/// "; did you mean 'MEANT'?", with the fix-it that puts that in the place of the slice.
Hint suggest(llvm::StringRef slice, const llvm::Twine &meant);

/// Finds the candidate that is nearest to a misspelt word, if any is near enough.
class NearestName {
public:
  explicit NearestName(llvm::StringRef word);

  void consider(llvm::StringRef candidate);
  /// Empty if there is none.
  llvm::StringRef best() const { return nearest; }
  /// Suggests the best in the word's place, or is empty.
  Hint hint() const;

private:
  llvm::StringRef slice;
  std::string word; ///< In lower case.
  std::string nearest;
  unsigned distance;
};

/// The hint for a range of strings, such as the keys of a llvm::StringMap.
template <typename Names> Hint didYouMean(llvm::StringRef word, const Names &candidates) {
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
