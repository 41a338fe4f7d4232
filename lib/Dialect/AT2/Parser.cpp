// Reads a program a line at a time. Labels and variables may be used before they are declared, so
// names are matched up at the end.

#include "Program.h"

#include "attoc/Support/Diagnostics.h"
#include "attoc/Support/NameTable.h"
#include "attoc/Support/SourceManager.h"
#include "attoc/Support/Spelling.h"

using namespace llvm;

namespace attoc::at2 {
namespace {

using Kind = Operand::Kind;

bool isQuoted(StringRef token) { return token.starts_with("\"") || token.starts_with("'"); }

bool startsNumber(StringRef token) {
  return isDigit(token.front()) || token.starts_with("+") || token.starts_with("-");
}

/// An operand that was reported has the kind None, and draws no further error.
class Parser {
public:
  Parser(const SourceManager &sources, Diagnostics &diagnostics)
      : sources(sources), diagnostics(diagnostics), labels(diagnostics, "label"),
        variables(diagnostics, "variable") {}

  Program run() {
    for (StringRef line : linesOf(sources.text())) {
      if (diagnostics.hasTooManyErrors())
        return {};
      if (Words tokens = tokensOf(line); !tokens.empty())
        program.statements.push_back(parseStatement(tokens));
    }
    for (size_t position = 0; position < program.statements.size(); ++position) {
      resolveNames(program.statements[position]);
      attachCondition(position);
    }
    return std::move(program);
  }

private:
  // statement = mnemonic [operand {"," operand}]
  Statement parseStatement(ArrayRef<StringRef> tokens) {
    Statement statement = {Opcode::Nothing, spanOf(tokens)};
    if (!all_of(tokens,
                [&](StringRef t) { return isQuoted(t) || checkCharacters(t, diagnostics); }))
      return statement;
    std::optional<Opcode> opcode = findOpcode(tokens[0]);
    if (!opcode) {
      reportUnknown(tokens[0]);
      return statement;
    }
    statement.opcode = *opcode;

    Words operands;
    bool isValid =
        splitOperands(tokens, operands) && checkOperandCount(statement, tokens, operands);
    // A name is declared even by a faulty line, or each use of it would be an error too.
    if (*opcode == Opcode::Label && !operands.empty())
      labels.define(operands[0], program.statements.size());
    if (*opcode == Opcode::Declare && !operands.empty())
      declare(operands[0], isValid ? parseLiteral(operands[1]) : Operand());
    if (isValid)
      parseOperands(statement, operands);
    return statement;
  }

  void reportUnknown(StringRef word) {
    NearestName nearest(word);
    for (const InstructionInfo &info : instructionTable)
      nearest.consider(info.spellings[0]);
    Hint hint = nearest.hint();
    if (word.size() > 1 && word.ends_with(":"))
      hint = suggest(word, "lab " + word.drop_back());
    else if (word.starts_with(";") || word.starts_with("#"))
      hint = "; a comment starts with '//'";
    diagnostics.error(word, "unknown instruction '" + word + "'", hint);
  }

  bool splitOperands(ArrayRef<StringRef> tokens, Words &operands) {
    for (size_t next = 1; next < tokens.size(); next += 2) {
      if (tokens[next] == ",")
        return fail(tokens[next], "expected an operand before ','");
      operands.push_back(tokens[next]);
      if (next + 1 == tokens.size())
        break;
      StringRef after = tokens[next + 1];
      if (after.starts_with(";") || after.starts_with("#"))
        return fail(after.take_front(), "a comment starts with '//'");
      if (after != ",")
        return fail(after, "missing ',' before '" + after + "'");
      if (next + 2 == tokens.size())
        return fail(endOf(after), "expected an operand after ','");
    }
    return true;
  }

  bool checkOperandCount(const Statement &statement, ArrayRef<StringRef> tokens,
                         ArrayRef<StringRef> operands) {
    size_t count = operands.size();
    auto require = [&](size_t least, size_t most, StringRef takes) {
      return (count >= least && count <= most) ||
             fail(count < least ? endOf(tokens.back()) : spanOf(operands.drop_front(most)),
                  "'" + tokens[0] + "' takes " + takes);
    };
    switch (statement.shape()) {
    case Shape::None:
      return require(0, 0, "no operand");
    case Shape::Binary:
      return require(2, 2, "2 operands: a destination and a source");
    case Shape::Unary:
    case Shape::Source:
      return require(0, statement.opcode == Opcode::Not ? 2 : 1, "1 operand, or none for rg0");
    case Shape::Condition:
      return count == 0 || require(2, 2, "2 operands, or none to compare rg0 with rg1");
    case Shape::Register:
      return require(1, 1, "1 operand: a register");
    case Shape::Label:
      return require(1, 1, "1 operand: the name of a label");
    case Shape::Declaration:
      return require(2, 2, "2 operands: a name and a literal");
    }
    llvm_unreachable("every shape returns");
  }

  void parseOperands(Statement &statement, ArrayRef<StringRef> operands) {
    auto operandOrRegister = [&](unsigned index) {
      return index < operands.size() ? parseOperand(operands[index]) : Operand::ofRegister(index);
    };
    Operand &first = statement.first;
    switch (statement.shape()) {
    case Shape::None:
      return;
    case Shape::Label:
      if (isQuoted(operands[0]))
        fail(operands[0], "the name of a label has no quotes");
      else
        first.word = operands[0];
      return;
    case Shape::Declaration:
      first = {operands[0], Kind::Variable};
      statement.second = program.variables.back().literal;
      return;
    case Shape::Binary:
    case Shape::Condition:
      statement.second = operandOrRegister(1);
      break;
    case Shape::Unary:
      if (operands.size() == 2)
        statement.second = parseOperand(operands[1]);
      break;
    case Shape::Source:
    case Shape::Register:
      break;
    }

    first = operandOrRegister(0);
    if (statement.shape() == Shape::Register && first.kind != Kind::Register &&
        first.kind != Kind::None)
      first = reject(first.word, "only a register (rg0 to rg7) can be pushed or popped");
    else if (statement.changesFirst() && first.kind == Kind::Literal)
      fail(first.word, "the destination must be a register or a variable, and not a literal");
    else if (statement.changesFirst() && first.isClock())
      fail(first.word, "'" + first.word + "' is the clock, which is read-only");
  }

  void declare(StringRef name, const Operand &literal) {
    if (isQuoted(name) || startsNumber(name))
      fail(name, "the name of a variable cannot start with a digit, a sign or a quote");
    else if (registerNumber(name).value_or(registerCount) < registerCount)
      fail(name, "'" + name + "' is a register, so it cannot name a variable");
    variables.define(name, program.variables.size());
    program.variables.push_back({name, literal});
  }

  // operand = register | literal | name
  Operand parseOperand(StringRef token) {
    if (std::optional<uint64_t> number = registerNumber(token); number && *number < registerCount)
      return {token, Kind::Register, static_cast<uint32_t>(*number)};
    if (isQuoted(token) || startsNumber(token))
      return parseLiteral(token);
    return {token, Kind::Variable};
  }

  // literal = number | string | character
  Operand parseLiteral(StringRef token) {
    if (isQuoted(token))
      return parseText(token);
    if (startsNumber(token))
      return parseNumber(token);
    return reject(token, "the value of a 'var' must be a number, or a text in quotes");
  }

  // number = decimal | "0x" hex | "0b" binary
  Operand parseNumber(StringRef token) {
    StringRef digits = token;
    unsigned radix = digits.consume_front_insensitive("0x")   ? 16
                     : digits.consume_front_insensitive("0b") ? 2
                                                              : 10;
    std::optional<uint64_t> number = parseDigits(digits, radix);
    if (!isDigit(token.front()))
      return reject(token, "a number cannot have a sign: the range is 0 to 65535");
    if (!number)
      return reject(token, "'" + token + "' is not a number such as 42, 0x2a or 0b101010");
    if (*number > UINT16_MAX)
      return reject(token, "number " + token + " is out of range (0 to 65535)");
    return {.word = token, .kind = Kind::Literal, .number = static_cast<uint16_t>(*number)};
  }

  // string = '"' {any but '"'} '"'
  // character = "'" any "'"
  Operand parseText(StringRef token) {
    bool isString = token.front() == '"';
    if (token.size() < 2 || token.back() != token.front()) {
      Diagnostic &error = diagnostics.error(
          token, Twine("this ") + (isString ? "string" : "character") + " has no closing quote");
      if (std::optional<LookAlike> lookAlike = findLookAlike(token))
        error.note(lookAlike->slice, lookAlike->message);
      return {};
    }
    StringRef inside = token.drop_front().drop_back();
    if (!isString && (inside.empty() || firstCharacter(inside) != inside))
      return reject(token, "a character literal holds one character; a string has double quotes");

    std::string text = sources.utf8Of(inside);
    auto byteAt = [&](size_t index) -> uint8_t { return index < text.size() ? text[index] : 0; };
    auto [entry, isNew] = textOffsets.try_emplace(text, program.texts.size());
    if (isNew)
      program.texts += text + '\n';
    return {.word = token,
            .kind = Kind::Literal,
            .number = static_cast<uint16_t>(byteAt(0) | byteAt(1) << 8),
            .text = entry->second};
  }

  void resolveNames(Statement &statement) {
    if (statement.shape() == Shape::Label && !statement.first.word.empty())
      statement.target = labels.resolve(statement.first.word).value_or(0);
    resolveVariable(statement.first);
    resolveVariable(statement.second);
    if (statement.changesFirst() && statement.first.kind == Kind::Variable)
      program.variables[statement.first.index].isChanged = true;
  }

  void resolveVariable(Operand &operand) {
    if (operand.kind != Kind::Variable)
      return;
    if (registerNumber(operand.word) && !variables.find(operand.word))
      operand =
          reject(operand.word, "there is no register '" + operand.word + "': they are rg0 to rg7");
    else if (std::optional<size_t> index = variables.resolve(operand.word))
      operand.index = *index;
    else
      operand = {};
  }

  void attachCondition(size_t position) {
    const Statement &condition = program.statements[position];
    if (condition.shape() != Shape::Condition)
      return;
    if (position + 1 == program.statements.size()) {
      fail(condition.line, "this condition has no statement to guard");
      return;
    }
    Statement &next = program.statements[position + 1];
    next.isGuarded = true;
    if (next.opcode == Opcode::Label || next.opcode == Opcode::Declare ||
        next.shape() == Shape::Condition)
      diagnostics.error(condition.line, "a condition cannot guard 'lab', 'var' or a condition")
          .note(next.line, "this is the statement that follows it");
  }

  bool fail(StringRef where, const Twine &message) {
    diagnostics.error(where, message);
    return false;
  }

  Operand reject(StringRef where, const Twine &message) {
    fail(where, message);
    return {};
  }

  const SourceManager &sources;
  Diagnostics &diagnostics;
  NameTable labels;
  NameTable variables;
  StringMap<uint32_t> textOffsets;
  Program program;
};

} // namespace

Program parse(const SourceManager &sources, Diagnostics &diagnostics) {
  return Parser(sources, diagnostics).run();
}

} // namespace attoc::at2
