#include "Words.h"

#include "Keywords.h"

#include "llvm/ADT/StringExtras.h"

namespace attoc::air {

using llvm::StringRef;

StringRef Words::peek() {
  rest = rest.ltrim(" \t,");
  if (rest.empty() || rest.front() == ';' || diagnostics.hasErrors())
    return rest.take_front(0);
  size_t sigil = StringRef("$@^%").contains(rest.front());
  if (rest.drop_front(sigil).starts_with("\""))
    return rest.take_front(std::min(rest.find('"', sigil + 1), rest.size() - 1) + 1);
  size_t end =
      rest.find_if_not([](char c) { return isNameCharacter(c) || c == '-' || c == '+'; }, sigil);
  return rest.take_front(std::max<size_t>(end, 1));
}

StringRef Words::take() {
  last = peek();
  rest = rest.drop_front(last.size());
  return last;
}

bool Words::accept(StringRef word) {
  StringRef next = peek();
  for (const auto &[former, present] : formerWords)
    if (next == former)
      next = present;
  return next == word && !take().empty();
}

void Words::expect(StringRef word) {
  if (!accept(word))
    expected("'" + word + "'");
}

void Words::expectEnd() {
  if (!peek().empty())
    expected("the end of the line");
}

void Words::fail(const llvm::Twine &message) {
  if (!diagnostics.hasErrors())
    diagnostics.error(last, message);
}

void Words::expected(const llvm::Twine &what) {
  take();
  fail("expected " + what);
}

uint32_t Words::number() {
  uint32_t value = 0;
  if (take().getAsInteger(10, value))
    fail("expected a number");
  return value;
}

std::string Words::unquote(StringRef word) {
  if (!word.consume_front("\"") || !word.consume_back("\""))
    fail("expected a text in quotes");
  std::string bytes;
  for (size_t index = 0; index < word.size(); ++index) {
    uint8_t byte = word[index];
    if (byte == '\\') {
      if (index + 2 >= word.size() ||
          !llvm::tryGetHexFromNibbles(word[index + 1], word[index + 2], byte))
        fail("expected two hex digits after '\\'");
      index += 2;
    }
    bytes += static_cast<char>(byte);
  }
  return bytes;
}

std::string Words::text() { return unquote(take()); }

std::string Words::name(char sigil) {
  if (!startsWith(sigil) || peek().size() == 1) {
    expected(llvm::Twine("a name after '") + llvm::Twine(sigil) + "'");
    return {};
  }
  StringRef word = take().drop_front();
  return word.starts_with("\"") ? unquote(word) : word.str();
}

} // namespace attoc::air
