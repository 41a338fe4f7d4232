// Each token that stands for cells is turned into them here. A faulty token is given whole, so that
// one slip makes one error.

#include "Assembler/Lexer.h"

#include "abi/Atto24.h"
#include "attoc/Support/Spelling.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace attoc::atto24 {
namespace {

constexpr StringLiteral spaces = " \t\n\f\v";

bool isLineEnd(char c) { return c == '\n'; }

std::optional<char> unescape(StringRef letter) {
  for (auto [written, meant] : escapes)
    if (letter.starts_with(written))
      return meant;
  return std::nullopt;
}

/// The backslash at the start of the text, and the character after it.
StringRef escapeAt(StringRef text) {
  return text.take_front(
      1 + firstCharacter(text.drop_front().take_front(4).take_until(isLineEnd)).size());
}

std::string unknownEscape(StringRef escape) {
  return ("unknown escape '" + escape + "'; a backslash is written '\\\\'").str();
}

/// number := DIGITS [ '.' DIGITS ] | '0x' HEX-DIGITS
bool isNumber(StringRef text) {
  if (text.consume_front_insensitive("0x"))
    return !text.empty() && all_of(text, isHexDigit);
  auto [whole, fraction] = text.split('.');
  return all_of(whole, isDigit) && all_of(fraction, isDigit) && !text.ends_with(".");
}

} // namespace

bool isWordCharacter(char c) { return isAlnum(c) || c == '_' || c == '.'; }

Token Lexer::next() {
  start();
  return finish(scan());
}

Token Lexer::nextPath() {
  start();
  if (!rest.starts_with('"') && !rest.starts_with('<'))
    return finish(scan());
  char closer = take(1) == "<" ? '>' : '"';
  take(rest.take_until([&](char c) { return c == closer || isLineEnd(c); }).size());
  if (rest.consume_front(StringRef(&closer, 1)))
    return finish(Kind::Literal);
  return finish(invalid(taken(), "this name has no closing '" + Twine(closer) + "'"));
}

/// Skips spaces and comments. A comment that is never closed is left for `scan`.
void Lexer::start() {
  token = {};
  const char *previousEnd = rest.data();
  while (true) {
    rest = rest.ltrim(spaces);
    if (rest.starts_with("//"))
      rest = rest.drop_until(isLineEnd);
    else if (size_t end = rest.starts_with("/*") ? rest.find("*/", 2) : StringRef::npos;
             end != StringRef::npos)
      take(end + 2);
    else
      break;
  }
  token.startsLine = !begin || StringRef(previousEnd, rest.data() - previousEnd).contains('\n');
  begin = rest.data();
}

Token Lexer::finish(Kind kind) {
  token.kind = kind;
  token.text = taken();
  return std::move(token);
}

Token::Kind Lexer::scan() {
  if (rest.empty())
    return Kind::End;
  if (rest.starts_with("/*"))
    return invalid(take(rest.size()).take_front(2), "this comment has no closing '*/'");
  char first = rest.front();
  if (isDigit(first) || (first == '-' && rest.size() > 1 && isDigit(rest[1])))
    return scanNumber();
  if (isWordCharacter(first))
    return scanWord();

  take(1);
  switch (first) {
  case ',':
    return Kind::Comma;
  case ';':
    return Kind::Semicolon;
  case '[':
    return Kind::Open;
  case ']':
    return Kind::Close;
  case '"':
    return scanString();
  case '\'':
    return scanCharacter();
  case '%':
    return scanRegister();
  case '$':
    return scanBits();
  case '#':
    if (StringRef name = takeWord(); !name.empty() && isDigit(name.front()))
      return invalid(taken(), "a number has no '#' before it");
    return Kind::Directive;
  case '&':
    if (StringRef name = takeWord(); name.empty() || isDigit(name.front()))
      return invalid(taken(), "expected the name of a define directly after '&'");
    return Kind::AddressOf;
  default:
    rest = {begin, rest.size() + 1};
    return scanStray();
  }
}

Token::Kind Lexer::scanWord() {
  takeWord();
  if (!isASCII(rest.take_front()))
    return scanStray(/*isInName=*/true);
  return rest.consume_front(":") ? Kind::Label : Kind::Word;
}

Token::Kind Lexer::scanNumber() {
  rest.consume_front("-");
  double value = 0;
  if (!isNumber(takeWord()) || !to_float(taken(), value))
    return invalid(taken(), "invalid number '" + taken() + "'; write one as 12, -0.5 or 0x1F");
  token.cells = {value};
  return Kind::Literal;
}

/// bits := '$' and 16 hex digits
Token::Kind Lexer::scanBits() {
  StringRef digits = takeWord();
  uint64_t bits = 0;
  if (digits.size() != 16 || digits.getAsInteger(16, bits))
    return invalid(taken(), "unexpected character '$'; it starts only the 16 hex digits of a "
                            "cell's bits, and a hex number is written 0x1F");
  token.cells = {std::bit_cast<double>(bits)};
  return Kind::Literal;
}

Token::Kind Lexer::scanRegister() {
  StringRef name = takeWord();
  for (const attort::atto24::RegisterInfo &info : attort::atto24::registers) {
    if (name.equals_insensitive(info.name)) {
      token.cells = {registerCell(info)};
      return Kind::Register;
    }
  }
  return invalid(taken(),
                 "unknown register '" + taken() + "'; the registers are %A to %J, %SP and %SBP");
}

Token::Kind Lexer::scanCharacter() {
  StringRef escape = rest.starts_with('\\') ? escapeAt(rest) : "";
  if (escape.size() > 1 && rest.drop_front(escape.size()).starts_with('\'')) {
    take(escape.size() + 1);
    std::optional<char> meant = unescape(escape.drop_front());
    if (!meant)
      return invalid(escape, unknownEscape(escape));
    token.cells = {static_cast<double>(*meant)};
    return Kind::Literal;
  }

  StringRef character = take(firstCharacter(rest).size());
  if (!rest.consume_front("'")) {
    rest = {character.data(), character.size() + rest.size()};
    take(rest.take_until([](char c) { return c == '\'' || c == ';' || isLineEnd(c); }).size());
    rest.consume_front("'");
    if (std::optional<LookAlike> lookAlike = findLookAlike(taken()))
      return invalid(lookAlike->slice, lookAlike->message);
    return invalid(taken(),
                   "expected one character between single quotes; a string has double ones");
  }
  std::string bytes = sources.bytesOf(character);
  if (bytes.size() != 1)
    return invalid(taken(), "the character " + taken() + " takes " + counted(bytes.size(), "byte") +
                                ", so it needs a string");
  token.cells = {static_cast<double>(static_cast<uint8_t>(bytes.front()))};
  return Kind::Literal;
}

Token::Kind Lexer::scanString() {
  StringRef body = rest;
  StringRef badEscape;
  while (true) {
    for (uint8_t byte : sources.bytesOf(take(rest.find_first_of("\"\\"))))
      token.cells.push_back(byte);
    if (!rest.starts_with('\\'))
      break;
    StringRef escape = take(escapeAt(rest).size());
    if (std::optional<char> meant = unescape(escape.drop_front()))
      token.cells.push_back(*meant);
    else if (badEscape.empty())
      badEscape = escape;
  }
  token.cells.push_back(0);

  if (!rest.consume_front("\"")) {
    // It was most likely meant to end on its line, and what follows is worth checking.
    rest = body.drop_until(isLineEnd);
    if (std::optional<LookAlike> lookAlike = findLookAlike(taken());
        lookAlike && lookAlike->plain == '"')
      return invalid(lookAlike->slice, lookAlike->message);
    return invalid(taken(), "this string has no closing quote");
  }
  return badEscape.empty() ? Kind::Literal : invalid(badEscape, unknownEscape(badEscape));
}

/// A character that starts no token, and what seems to belong with it.
Token::Kind Lexer::scanStray(bool isInName) {
  std::string message = unexpectedCharacter(rest);
  StringRef stray = take(firstCharacter(rest).size());
  std::optional<LookAlike> lookAlike = findLookAlike(stray);
  if (isInName && !lookAlike)
    message += "; a name has only ASCII letters, digits, '_' and '.'";
  else if (stray == ":")
    message += "; a label is a name with ':' directly after it";
  else if (StringRef("+-*/()").contains(stray))
    message += "; there are no expressions";

  StringRef enders = lookAlike && lookAlike->plain != '-' ? ";\n" : ";\n \t,[]";
  take(rest.find_first_of(enders));
  return invalid(stray, message);
}

StringRef Lexer::take(size_t count) {
  StringRef slice = rest.take_front(count);
  rest = rest.drop_front(slice.size());
  return slice;
}

StringRef Lexer::takeWord() { return take(rest.take_while(isWordCharacter).size()); }

Token::Kind Lexer::invalid(StringRef fault, const Twine &message) {
  token.fault = fault;
  token.message = message.str();
  return Kind::Invalid;
}

} // namespace attoc::atto24
