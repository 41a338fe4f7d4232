// Reads a script a line at a time. Every element of a line is a word of its own, so the parser
// walks a list of words. Most of it is there to say well what is wrong, since the lines that people
// expect to work (`B=B+1`, `IF A <= B`, `B = -C`) are just those that do not.

#include "Program.h"

#include "attoc/Support/Diagnostics.h"
#include "attoc/Support/NameTable.h"
#include "attoc/Support/Spelling.h"

using namespace llvm;

namespace attoc::script {
namespace {

using Kind = Statement::Kind;

constexpr StringLiteral keywords[] = {"IF", "JMP", "PRN", "RET", "TRC"};
constexpr StringLiteral symbols = "+-*/%=<>#";

bool isVariable(StringRef word) {
  return word.size() == 1 && (isAlpha(word.front()) || word.front() == stepVariable);
}

Kind stepKind(StringRef word) {
  if (word == "+" || word == "++")
    return Kind::StepUp;
  if (word == "-" || word == "--")
    return Kind::StepDown;
  return word == "*" ? Kind::Square : Kind::Nothing;
}

/// Each function that gives a bool gives false once it has reported an error.
class Parser {
public:
  explicit Parser(Diagnostics &diagnostics)
      : diagnostics(diagnostics), labels(diagnostics, "label", NameTable::Case::IsIgnored) {}

  Program run(StringRef text) {
    for (StringRef line : linesOf(text)) {
      if (diagnostics.hasTooManyErrors())
        return {};
      if (Words words = wordsOf(line); !words.empty())
        parseLine(words);
    }
    for (Statement &statement : program.statements)
      if (statement.kind == Kind::Jump)
        statement.target = labels.resolve(statement.label).value_or(0);
    return std::move(program);
  }

private:
  // line = label | "TRC" | "IF" condition [action] | action
  void parseLine(ArrayRef<StringRef> words) {
    rest = words;
    Statement statement = {spanOf(words)};
    if (!checkCharacters(statement.line, diagnostics))
      return;
    if (words[0].starts_with("."))
      return parseLabel(statement);
    if (takeKeyword("TRC")) {
      program.traces = expectEnd("'TRC' stands alone on its line");
      return;
    }
    if (takeKeyword("IF") && !parseCondition(statement.condition.emplace()))
      return;
    if (rest.empty())
      diagnostics.warning(Warning::EmptyIf, statement.line,
                          "this 'IF' does nothing: it can only guard a statement on its own line");
    else if (!parseAction(statement))
      return;
    program.statements.push_back(std::move(statement));
  }

  // label = "." anything
  void parseLabel(Statement statement) {
    statement.kind = Kind::Label;
    if (labels.define(statement.line, program.statements.size()) && rest.size() > 1)
      diagnostics.warning(Warning::LabelWithSpaces, spanOf(rest.drop_front()),
                          "this is part of the label's name, so it does not run, and no 'JMP' can "
                          "name the label");
    program.statements.push_back(std::move(statement));
  }

  // condition = operand ("<" | ">" | "#" | "=" | "==") operand
  bool parseCondition(Expression &condition) {
    if (!parseOperand(condition.left))
      return false;
    StringRef word = take();
    if (!is_contained({"<", ">", "#", "=", "=="}, word)) {
      Hint hint = word == "!=" || word == "<>"   ? suggest(word, "#")
                  : word == "<=" || word == ">=" ? "; there is no 'or equal'"
                                                 : "";
      return expected("one of the comparisons < > = #", word, hint);
    }
    condition.symbol = word.front();
    if (!parseOperand(condition.right))
      return false;
    if (!rest.empty() && isOperator(rest.front()))
      return fail(spanOf(rest),
                  "a condition cannot calculate; store the result in a variable first");
    return true;
  }

  // action = "PRN" variable... | "JMP" label | "RET" | change
  bool parseAction(Statement &statement) {
    statement.action = spanOf(rest);
    if (takeKeyword("PRN")) {
      statement.kind = Kind::Print;
      do {
        if (!parseVariable(take(), statement.printed.emplace_back()))
          return false;
      } while (!rest.empty());
      return true;
    }
    if (takeKeyword("JMP")) {
      statement.kind = Kind::Jump;
      statement.label = take();
      if (!statement.label.starts_with("."))
        return expected("a label, which starts with '.'", statement.label);
      return expectEnd("'JMP' takes one label");
    }
    if (takeKeyword("RET")) {
      statement.kind = Kind::Return;
      return expectEnd("'RET' takes no operand");
    }
    if (takeKeyword("IF") || takeKeyword("TRC"))
      return fail(last, "'" + last + "' cannot stand under an 'IF'");
    return parseChange(statement);
  }

  // change = variable ("+" | "++" | "-" | "--" | "*") | variable ("=" | ":=") expression
  bool parseChange(Statement &statement) {
    StringRef first = take();
    bool isJoined = stepKind(first.drop_front()) != Kind::Nothing;
    StringRef name = isJoined ? first.take_front() : first;
    if (!isVariable(name) && (rest.empty() || !symbols.contains(rest.front().back())) &&
        !lacksSpaces(first))
      return fail(first, "unknown statement '" + first + "'", didYouMean(first, keywords));
    if (!parseVariable(name, statement.destination))
      return false;

    StringRef word = isJoined ? first.drop_front() : take();
    statement.kind = stepKind(word);
    if (statement.kind != Kind::Nothing)
      return rest.empty() ||
             fail(spanOf(rest), "'" + name + " " + word + "' is a whole statement",
                  suggest(spanOf({first, rest.back()}),
                          name + " = " + name + " " + word.take_front() + " " + rest.back()));
    if (word != "=" && word != ":=")
      return expected("'=', '+', '-' or '*' after the variable", word);
    statement.kind = Kind::Store;
    return parseExpression(statement.value);
  }

  // expression = operand [("+" | "-" | "*" | "/" | "%") operand]
  bool parseExpression(Expression &expression) {
    if (!parseOperand(expression.left))
      return false;
    if (rest.empty())
      return true;
    StringRef word = take();
    if (word.size() > 1 && isOperator(word.take_front()) && isAlnum(word[1]))
      return missingSpace(word);
    if (!isOperator(word))
      return expected("one of the operators + - * / %", word);
    expression.symbol = word.front();
    return parseOperand(expression.right) &&
           expectEnd("an expression has one operator at most; split this into several lines");
  }

  // operand = variable | number
  // number  = ["+" | "-"] (decimal | ("$" | "0x") hex | "%" binary | "&" octal)
  bool parseOperand(Operand &operand) {
    StringRef word = operand.word = take();
    if (!word.empty() && (all_of(word, isAlpha) || isVariable(word)))
      return parseVariable(word, operand);

    StringRef digits = word;
    bool isNegative = digits.consume_front("-");
    if (!isNegative)
      digits.consume_front("+");
    if (isNegative && isVariable(digits))
      return fail(word, "only a number can have a sign", suggest(word, "0 - " + digits));
    unsigned radix = digits.consume_front("$") || digits.consume_front_insensitive("0x") ? 16
                     : digits.consume_front("%")                                         ? 2
                     : digits.consume_front("&")                                         ? 8
                                                                                         : 10;
    std::optional<uint64_t> magnitude = parseDigits(digits, radix);
    if (!magnitude)
      return expected("a variable or a number", word);
    if (*magnitude > (isNegative ? uint64_t{1} << 31 : UINT32_MAX))
      return fail(word, "number " + word + " is out of range (-2147483648 to 4294967295)");
    operand.number = static_cast<int32_t>(isNegative ? 0 - *magnitude : *magnitude);
    return true;
  }

  bool parseVariable(StringRef word, Operand &operand) {
    if (!isVariable(word))
      return expected("a variable, which is one letter", word);
    operand = {word, toUpper(word.front())};
    return true;
  }

  static bool isOperator(StringRef word) { return is_contained({"+", "-", "*", "/", "%"}, word); }

  /// Whether a symbol touches a variable or a number, as in `B=1`, `B+12` or `+C`.
  static bool lacksSpaces(StringRef word) {
    bool isSignedNumber = word.size() > 1 && StringRef("+-%").contains(word[0]) && isDigit(word[1]);
    return word.find_first_of(symbols, isSignedNumber ? 1 : 0) != StringRef::npos &&
           any_of(word, isAlnum);
  }

  /// At the end of the line, the empty word there.
  StringRef take() {
    last = rest.empty() ? endOf(last) : rest.front();
    rest = rest.drop_front(rest.empty() ? 0 : 1);
    return last;
  }

  bool takeKeyword(StringRef keyword) {
    return !rest.empty() && rest.front().equals_insensitive(keyword) && !take().empty();
  }

  bool expectEnd(const Twine &message) { return rest.empty() || fail(spanOf(rest), message); }

  bool expected(StringRef what, StringRef found, const Hint &hint = {}) {
    if (found.empty())
      return fail(found, "expected " + what);
    if (found.starts_with("\"") || found.starts_with("'"))
      return fail(found, "Atto script has no text; to print a character, store its code in one of "
                         "the variables S to Z");
    if (lacksSpaces(found))
      return missingSpace(found);
    return fail(found, "expected " + what + ", but found '" + found + "'", hint);
  }

  bool missingSpace(StringRef word) {
    return fail(word, "missing space in '" + word +
                          "': variables, numbers and operators must stand apart");
  }

  bool fail(StringRef where, const Twine &message, const Hint &hint = {}) {
    diagnostics.error(where, message, hint);
    return false;
  }

  Diagnostics &diagnostics;
  NameTable labels;
  Program program;
  ArrayRef<StringRef> rest; ///< The words of the line that are still to be read.
  StringRef last;
};

} // namespace

Words wordsOf(StringRef line) { return splitWords(codeOf(line, ";")); }

Program parse(StringRef text, Diagnostics &diagnostics) { return Parser(diagnostics).run(text); }

} // namespace attoc::script
