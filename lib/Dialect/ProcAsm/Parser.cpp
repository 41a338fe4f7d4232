// Reads the sections of a program and their subsections, a line at a time. Both come in any order,
// so names are only collected here. The one ambiguity is `.input` and `.output`: directly after a
// call that has no arguments yet they are its lists, and anywhere else they start subsections.

#include "Program.h"

#include "abi/ProcAsmNumber.h"
#include "attoc/Support/Diagnostics.h"
#include "attoc/Support/NameTable.h"
#include "attoc/Support/Spelling.h"

using namespace llvm;

namespace attoc::procasm {
namespace {

using Kind = Statement::Kind;

enum Subsection : uint8_t { Input, Output, Var, Code };
constexpr StringLiteral subsectionKeywords[] = {".input", ".output", ".var", ".code"};

std::optional<Subsection> findSubsection(StringRef word) {
  for (auto [index, keyword] : enumerate(subsectionKeywords))
    if (word.equals_insensitive(keyword))
      return static_cast<Subsection>(index);
  return std::nullopt;
}

/// Input or Output, for the keyword of a call's list.
std::optional<Subsection> findList(StringRef word) {
  std::optional<Subsection> list = findSubsection(word);
  return list <= Output ? list : std::nullopt;
}

class Parser {
public:
  Parser(StringRef text, Diagnostics &diagnostics) : diagnostics(diagnostics), unread(text) {}

  // program = {any line} {section}
  Program run() {
    advance();
    while (!words.empty() && !startsSection())
      advance();
    while (!words.empty())
      parseSection();
    return std::move(program);
  }

private:
  /// Moves to the next line that has words. There are none at the end of the text.
  void advance() {
    words.clear();
    while (words.empty() && !unread.empty() && !diagnostics.hasTooManyErrors()) {
      auto [line, rest] = unread.split('\n');
      words = splitWords(line);
      unread = rest;
    }
  }

  bool startsSection() const { return words[0].starts_with("@"); }
  bool isInSection() const { return !words.empty() && !startsSection(); }
  bool isInSubsection() const { return isInSection() && !words[0].starts_with("."); }

  // section = "@" name {any line} {subsection}
  void parseSection() {
    StringRef header = spanOf(words);
    Words names = splitWords(header.drop_front());
    if (names.size() != 1)
      diagnostics.error(names.empty() ? endOf(header) : spanOf(ArrayRef(names).drop_front()),
                        "expected one name after '@'");
    else if (checkCharacters(header, diagnostics))
      checkName(names[0]);
    procedure = &program.procedures.emplace_back(names.empty() ? endOf(header) : names[0]);

    advance();
    if (isInSubsection())
      diagnostics.warning(Warning::IgnoredText, spanOf(words),
                          "this is ignored, since it comes before '.code' or any other subsection");
    while (isInSubsection())
      advance();
    NameTable subsections(diagnostics, "subsection", NameTable::Case::IsIgnored);
    while (isInSection())
      parseSubsection(subsections);
  }

  // subsection = (".input" | ".output") {name...} | ".var" {local} | ".code" {statement}
  void parseSubsection(NameTable &subsections) {
    StringRef keyword = words[0];
    std::optional<Subsection> subsection = findSubsection(keyword);
    if (!subsection) {
      diagnostics.error(keyword, "unknown subsection '" + keyword + "'",
                        didYouMean(keyword, subsectionKeywords));
      subsection = nearestSubsection(keyword);
    } else if (words.size() > 1) {
      diagnostics.error(
          spanOf(ArrayRef(words).drop_front()),
          "'" + keyword + "' stands alone on its line" +
              (findList(keyword) ? ", unless it follows a call that has no arguments" : ""));
    } else {
      subsections.define(keyword, *subsection);
    }

    for (advance(); isInSubsection();) {
      if (subsection && checkCharacters(spanOf(words), diagnostics))
        parseLine(*subsection);
      else
        advance();
    }
  }

  /// To read on as if the keyword were spelt right saves an error at each use of its variables.
  static std::optional<Subsection> nearestSubsection(StringRef keyword) {
    NearestName nearest(keyword);
    for (StringRef candidate : subsectionKeywords)
      nearest.consider(candidate);
    return findSubsection(nearest.best());
  }

  void parseLine(Subsection subsection) {
    if (subsection == Code)
      return parseStatement();
    if (subsection == Var)
      parseLocal();
    else
      for (StringRef word : words)
        if (checkName(word))
          (subsection == Input ? procedure->inputs : procedure->outputs).push_back({word});
    advance();
  }

  bool checkName(StringRef word) {
    if (!word.starts_with(".") && !word.starts_with("@"))
      return true;
    diagnostics.error(word, "a name cannot start with '" + word.take_front() + "'");
    return false;
  }

  // local = name number
  void parseLocal() {
    Variable &local = procedure->locals.emplace_back(words[0]);
    if (words.size() != 2) {
      diagnostics.error(words.size() < 2 ? endOf(words[0]) : spanOf(ArrayRef(words).drop_front(2)),
                        "a line of '.var' is a name and its value");
      return;
    }
    StringRef word = words[1];
    attort::procasm::Number number;
    for (char c : word)
      number.add(c);
    attort::Digits digits = number.digits(/*isInSource=*/true);
    local.initial = digits.low32Bits();
    if (!digits.isValid() && number.digits(/*isInSource=*/false).isValid())
      diagnostics
          .error(word, "'" + word + "' is not a binary number; did you mean '" + word +
                           "d', which is decimal?")
          .fixIt(endOf(word), "d");
    else if (!digits.isValid())
      diagnostics.error(word, "'" + word + "' is not a number such as 42d, 2ah or 101010b");
    else if (!digits.fitsIn32Bits())
      diagnostics.error(word, "number " + word + " is out of range (0 to 4294967295)");
  }

  // statement = command name... | ["exec" | "execif" name] name arguments
  void parseStatement() {
    Words line = words;
    advance();
    ArrayRef<StringRef> rest = line;
    const Command *command =
        find_if(commands, [&](const Command &c) { return rest[0].equals_insensitive(c.word); });
    Statement statement = {Kind::Call, spanOf(line)};
    if (command != std::end(commands)) {
      statement.kind = command->kind;
      rest = rest.drop_front();
      if (!checkOperandCount(*command, line))
        return;
      if (command->isConditional) {
        statement.condition = {rest[0]};
        rest = rest.drop_front();
      }
    }

    if (statement.kind == Kind::Call) {
      statement.callee = {rest[0]};
      if (!parseArguments(rest.drop_front(), statement))
        return;
    } else {
      for (StringRef word : rest)
        statement.operands.push_back({word});
    }
    procedure->code.push_back(std::move(statement));
  }

  bool checkOperandCount(const Command &command, ArrayRef<StringRef> line) {
    size_t count = line.size() - 1;
    if (command.kind == Kind::Call ? count > command.operandCount : count == command.operandCount)
      return true;
    if (command.kind == Kind::Call)
      diagnostics.error(endOf(line.back()), "'" + line[0] + "' needs " +
                                                (command.isConditional ? "a variable and " : "") +
                                                "the name of a procedure");
    else
      diagnostics.error(
          count < command.operandCount ? endOf(line.back())
                                       : spanOf(line.drop_front(command.operandCount + 1)),
          "'" + line[0] + "' takes " + counted(command.operandCount, "operand") +
              (count > command.operandCount && startsComment(line[command.operandCount + 1])
                   ? "; procasm has no comments"
                   : ""));
    return false;
  }

  // arguments = name... | lists, which may go on over the next lines
  bool parseArguments(ArrayRef<StringRef> rest, Statement &call) {
    if (!rest.empty() && !findList(rest[0])) {
      for (StringRef word : rest) {
        if (findList(word)) {
          diagnostics.error(word, "a call has plain arguments or lists, but not both");
          return false;
        }
        call.operands.push_back({word});
      }
      return true;
    }

    Lists lists;
    bool isValid = parseLists(rest, lists, call);
    while (!words.empty() && findList(words[0]) && !lists[*findList(words[0])]) {
      isValid &= checkCharacters(spanOf(words), diagnostics) && parseLists(words, lists, call);
      advance();
    }
    call.listedInputs = lists[Input] ? lists[Input]->size() : 0;
    for (const std::optional<Words> &list : lists)
      for (StringRef word : list.value_or(Words()))
        call.operands.push_back({word});
    return isValid;
  }

  /// By Input and Output.
  using Lists = std::array<std::optional<Words>, 2>;

  // lists = {(".input" | ".output") name...}
  bool parseLists(ArrayRef<StringRef> line, Lists &lists, const Statement &call) {
    while (!line.empty()) {
      std::optional<Words> &list = lists[*findList(line[0])];
      if (list) {
        diagnostics.error(call.line, "this call has two '" + line[0].lower() + "' lists")
            .note(line[0], "the second is here");
        return false;
      }
      list.emplace(
          line.drop_front().take_until([](StringRef word) { return findList(word).has_value(); }));
      line = line.drop_front(list->size() + 1);
    }
    return true;
  }

  Diagnostics &diagnostics;
  StringRef unread;
  Words words; ///< Of the present line.
  Program program;
  Procedure *procedure = nullptr;
};

} // namespace

bool startsComment(StringRef word) {
  return word.starts_with("#") || word.starts_with(";") || word.starts_with("//");
}

Program parse(StringRef text, Diagnostics &diagnostics) { return Parser(text, diagnostics).run(); }

} // namespace attoc::procasm
