// Suggests what was meant, but only a name that is close, since a wrong suggestion misleads.

#include "attoc/Support/Spelling.h"

#include "Decoding.h"
#include "Snippet.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace attoc {
namespace {

/// Comparing takes time by the square of the length, and nobody mistypes a word this long.
constexpr size_t longestWord = 64;

/// Two neighbours swapped are one slip of the fingers, though they are two edits.
bool isTransposition(StringRef left, StringRef right) {
  if (left.size() != right.size())
    return false;
  size_t at = std::mismatch(left.begin(), left.end(), right.begin()).first - left.begin();
  return at + 1 < left.size() && left[at] == right[at + 1] && left[at + 1] == right[at] &&
         left.drop_front(at + 2) == right.drop_front(at + 2);
}

struct LookAlikeRange {
  char32_t first;
  char32_t last;
  char plain;
  const char *name;
};

constexpr LookAlikeRange lookAlikes[] = {{0x2010, 0x2015, '-', "long dash"},
                                         {0x2018, 0x201B, '\'', "curly quote"},
                                         {0x201C, 0x201F, '"', "curly quote"},
                                         {0x2212, 0x2212, '-', "long dash"}};

} // namespace

Hint suggest(StringRef slice, const Twine &meant) {
  return {"; did you mean '" + meant + "'?", FixIt{slice, meant.str()}};
}

// One slip is allowed for each three letters. Distances are doubled, so that a transposition, the
// likeliest slip, can count a little less than any other.
NearestName::NearestName(StringRef word)
    : slice(word), word(word.lower()), distance(2 * ((word.size() + 1) / 3) + 1) {}

void NearestName::consider(StringRef candidate) {
  unsigned allowed = distance / 2;
  if (word.size() > longestWord || candidate.size() > word.size() + allowed ||
      word.size() > candidate.size() + allowed)
    return;
  std::string lower = candidate.lower();
  unsigned edits = StringRef(word).edit_distance(lower, /*AllowReplacements=*/true, allowed + 1);
  unsigned found = isTransposition(word, lower) ? 1 : 2 * edits;
  // People seldom get the first letter wrong. Any other tie goes by the alphabet, so that the order
  // of the candidates does not matter.
  auto rank = [&](StringRef name) {
    return std::pair(!name.take_front().equals_insensitive(word.substr(0, 1)), name);
  };
  if (found < distance ||
      (found == distance && !nearest.empty() && rank(candidate) < rank(nearest))) {
    nearest = candidate.str();
    distance = found;
  }
}

Hint NearestName::hint() const { return nearest.empty() ? Hint() : suggest(slice, nearest); }

std::string counted(size_t count, StringRef noun) {
  return (Twine(count) + " " + noun + (count == 1 ? "" : "s")).str();
}

StringRef firstCharacter(StringRef text) {
  StringRef rest = text;
  if (!rest.empty())
    takeCharacter(rest);
  return text.drop_back(rest.size());
}

std::optional<LookAlike> findLookAlike(StringRef text) {
  while (!text.empty()) {
    StringRef slice = firstCharacter(text);
    char32_t character = takeCharacter(text);
    for (const LookAlikeRange &range : lookAlikes)
      if (character >= range.first && character <= range.last)
        return LookAlike{slice, range.plain,
                         (Twine(range.name) + " " + slice + " (" + codePointOf(character) +
                          "), as from a word processor; use a plain " + Twine(range.plain))
                             .str()};
  }
  return std::nullopt;
}

std::string unexpectedCharacter(StringRef text) {
  StringRef slice = firstCharacter(text);
  if (std::optional<LookAlike> lookAlike = findLookAlike(slice))
    return lookAlike->message;
  char32_t character = takeCharacter(text);
  if (character == 0)
    return "unexpected zero byte; is this a binary file?";
  if (!isASCII(slice) && printable(slice) != slice)
    return "unexpected invisible character " + codePointOf(character);
  if (!isASCII(slice))
    return ("unexpected character '" + slice + "' (" + codePointOf(character) + ")").str();
  if (!isPrint(slice.front()))
    return "unexpected control character " + codePointOf(character);
  return ("unexpected character '" + slice + "'").str();
}

} // namespace attoc
