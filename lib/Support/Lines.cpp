// Cuts lines into words, and judges a text by its lines.

#include "attoc/Support/Lines.h"

#include "abi/Digits.h"
#include "attoc/Support/Diagnostics.h"
#include "attoc/Support/Spelling.h"

using namespace llvm;

namespace attoc {

StringRef codeOf(StringRef line, StringRef commentStarts) {
  return line.take_front(line.find_first_of(commentStarts)).trim(blanks);
}

Words splitWords(StringRef code, StringRef separators) {
  Words words;
  SplitString(code, words, separators);
  return words;
}

StringRef spanOf(ArrayRef<StringRef> words) {
  return {words.front().data(), static_cast<size_t>(words.back().end() - words.front().begin())};
}

bool checkCharacters(StringRef code, Diagnostics &diagnostics) {
  StringRef stray =
      code.drop_until([](char c) { return isASCII(c) && !isPrint(c) && !blanks.contains(c); });
  if (!isASCII(code))
    if (std::optional<LookAlike> lookAlike = findLookAlike(code.drop_back(stray.size()))) {
      diagnostics.error(lookAlike->slice, lookAlike->message)
          .fixIt(lookAlike->slice, Twine(lookAlike->plain));
      return false;
    }
  if (!stray.empty())
    diagnostics.error(firstCharacter(stray), unexpectedCharacter(stray));
  return stray.empty();
}

std::optional<uint64_t> parseDigits(StringRef digits, unsigned radix) {
  attort::Digits number(radix);
  for (char c : digits)
    number.add(c);
  if (!number.isValid())
    return std::nullopt;
  return number.fitsIn32Bits() ? number.low32Bits() : UINT64_MAX;
}

std::optional<std::string> findTypicalLine(StringRef text, unsigned percent,
                                           function_ref<Likeness(StringRef)> judge) {
  std::optional<std::string> evidence;
  size_t number = 0;
  size_t code = 0;
  size_t possible = 0;
  for (StringRef line : linesOf(text)) {
    ++number;
    Likeness likeness = judge(line);
    code += likeness != Likeness::Blank ? 1 : 0;
    possible += likeness >= Likeness::Possible ? 1 : 0;
    if (likeness == Likeness::Typical && !evidence)
      evidence = ("line " + Twine(number) + " is '" + line.trim(blanks) + "'").str();
  }
  return 100 * possible >= percent * code ? evidence : std::nullopt;
}

} // namespace attoc
