// Lines a caret up under a source line as a terminal draws it, where a tab, an accent or an
// ideograph is not one column wide. llvm::SourceMgr can print a line too, but it leaves the caret
// out if the line is not all ASCII, and it shows a line of a megabyte whole.

#include "Snippet.h"

#include "Decoding.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Unicode.h"

using namespace llvm;

namespace attoc {
namespace {

constexpr size_t tabWidth = 8;
/// A line is cut this many characters before and after the caret.
constexpr size_t context = 100;
constexpr StringLiteral ellipsis = "...";
/// Enough for any honest message. A longer one quotes an absurd token, and loses its middle.
constexpr size_t longestMessage = 1000;

struct Glyph {
  std::string text;
  size_t width;
};

Glyph takeGlyph(StringRef &text) {
  StringRef before = text;
  char32_t character = takeCharacter(text);
  StringRef bytes = before.drop_back(text.size());
  int width = sys::unicode::columnWidthUTF8(bytes);
  if (width >= 0 && !sys::unicode::isFormatting(static_cast<int>(character)))
    return {bytes.str(), static_cast<size_t>(width)};
  std::string standIn = width == sys::unicode::ErrorInvalidUTF8
                            ? "<" + toHex(bytes) + ">"
                            : "<" + codePointOf(character) + ">";
  return {standIn, standIn.size()};
}

} // namespace

Snippet makeSnippet(StringRef text, Mark mark) {
  const char *begin = mark.caret;
  auto isLineStart = [&] { return begin == text.begin() || begin[-1] == '\n'; };
  for (size_t count = 0; count < context && !isLineStart();)
    count += isContinuationByte(*--begin) ? 0 : 1;

  Snippet snippet;
  if (!isLineStart())
    snippet = {ellipsis.str(), std::string(ellipsis.size(), ' ')};
  StringRef rest = text.drop_front(begin - text.begin());
  auto isLineEnd = [&] { return rest.empty() || rest.front() == '\n'; };
  size_t caretColumn = snippet.marks.size();
  for (size_t after = 0; after < context && !isLineEnd();) {
    const char *place = rest.data();
    size_t tab = tabWidth - snippet.marks.size() % tabWidth;
    Glyph glyph = rest.consume_front("\t") ? Glyph{std::string(tab, ' '), tab} : takeGlyph(rest);
    bool isUnderlined = place >= mark.underlined.begin() && place < mark.underlined.end();
    snippet.source += glyph.text;
    snippet.marks.append(glyph.width, isUnderlined ? '~' : ' ');
    if (place < mark.caret)
      caretColumn = snippet.marks.size();
    else
      ++after;
  }
  if (!isLineEnd())
    snippet.source += ellipsis;

  snippet.marks += ' ';
  snippet.marks[caretColumn] = '^';
  snippet.marks.erase(snippet.marks.find_last_not_of(' ') + 1);
  return snippet;
}

std::string printable(StringRef text) {
  if (text.size() > longestMessage)
    return printable(text.take_front(context)) + ellipsis.str() +
           printable(text.take_back(context).drop_while(isContinuationByte));
  std::string shown;
  while (!text.empty())
    shown += text.consume_front("\t") ? " " : takeGlyph(text).text;
  return shown;
}

} // namespace attoc
