// Assembles a source into an image, a line at a time. NPL has no names, so one pass is enough. A
// macro file has the same words and numbers, and is read here too.

#include "Program.h"

#include "abi/NPLNumber.h"
#include "attoc/Support/Diagnostics.h"
#include "attoc/Support/Lines.h"
#include "attoc/Support/Spelling.h"

using namespace llvm;

namespace attoc::npl {
namespace {

class Parser {
public:
  Parser(Program &program, Diagnostics &diagnostics) : program(program), diagnostics(diagnostics) {}

  using LineParser = void (Parser::*)(ArrayRef<StringRef> words);

  void parseLines(StringRef text, LineParser parseLine) {
    for (StringRef line : linesOf(text)) {
      if (diagnostics.hasTooManyErrors())
        return;
      Words words = wordsOf(line);
      if (!words.empty() && checkCharacters(spanOf(words), diagnostics))
        (this->*parseLine)(words);
    }
    for (auto [address, value] : patches)
      program.image[address] = value;
  }

  // macro-line = "set" address byte | "sig" "update"
  void parseMacroLine(ArrayRef<StringRef> words) {
    if (words[0].equals_insensitive("set"))
      parsePatch(words);
    else if (!StringRef(join(words, " ")).equals_insensitive("sig update"))
      diagnostics.warning(Warning::IgnoredText, spanOf(words),
                          "this line is skipped: a macro can only 'set ADDRESS VALUE'");
  }

  // statement = deal | patch | instruction
  void parseStatement(ArrayRef<StringRef> words) {
    if (words[0].equals_insensitive("deal"))
      return parseDeal(words);
    if (words[0].equals_insensitive(".patch"))
      return parsePatch(words);

    Instruction instruction = parseInstruction(words);
    if (program.statements.size() < slotCount) {
      program.put(program.statements.size(), instruction);
      program.statements.push_back(spanOf(words));
    } else if (!std::exchange(isFull, true)) {
      diagnostics.error(spanOf(words), "too many instructions: the machine has " +
                                           counted(slotCount, "slot") + ", and all are taken");
    }
  }

private:
  // deal = "deal" ("error" | "cut")
  void parseDeal(ArrayRef<StringRef> words) {
    constexpr StringLiteral modes[] = {"error", "cut"};
    StringRef mode = words.size() > 1 ? words[1] : endOf(words[0]);
    if (!is_contained(modes, mode.lower())) {
      diagnostics.error(mode, "expected 'error' or 'cut' after '" + words[0] + "'",
                        didYouMean(mode, modes));
      return;
    }
    cuts = mode.equals_insensitive("cut");
    checkOperandCount(words, 1);
  }

  // patch = ".patch" address byte
  void parsePatch(ArrayRef<StringRef> words) {
    if (!checkOperandCount(words, 2))
      return;
    std::optional<attort::npl::Number> address = parseNumber(words[1]);
    if (address && !address->isAtMost(signatureStart - 1)) {
      diagnostics.error(words[1], "address " + words[1] + " is out of range (0 to " +
                                      Twine(signatureStart - 1) + ")");
      address.reset();
    }
    uint8_t value = parseByte(words[2]);
    if (address)
      patches.emplace_back(address->low32Bits(), value);
  }

  // instruction = mnemonic [["*"] byte | byte byte]
  Instruction parseInstruction(ArrayRef<StringRef> words) {
    std::optional<Opcode> opcode = findOpcode(words[0]);
    if (!opcode) {
      reportUnknown(words[0]);
      return {};
    }
    Instruction instruction = {static_cast<uint8_t>(*opcode)};
    unsigned count = instruction.info().operandCount();
    if (count == 1 && words.size() > 1 && words[1] == "*") {
      diagnostics.error(endOf(words[1]), "expected a number directly after '*'");
      return {};
    }
    if (!checkOperandCount(words, count))
      return {};

    if (count == 1) {
      StringRef operand = words[1];
      instruction.second = operand.consume_front("*") ? 1 : 0;
      instruction.first = parseByte(operand);
    } else if (count == 2) {
      instruction.first = parsePlainByte(words[1], words[0]);
      instruction.second = parsePlainByte(words[2], words[0]);
    }
    return instruction;
  }

  void reportUnknown(StringRef word) {
    if (word.ends_with(":")) {
      diagnostics.error(word, "NPL has no labels; 'set' a cell to " +
                                  Twine(program.statements.size()) +
                                  ", the number of this slot, and jump through the cell");
      return;
    }
    NearestName nearest(word);
    nearest.consider("deal");
    for (const InstructionInfo &info : instructionTable)
      nearest.consider(info.mnemonic);
    diagnostics.error(word, "unknown instruction '" + word + "'",
                      word.starts_with("//") ? "; a comment starts with '#' or ';'"
                                             : nearest.hint());
  }

  /// Tells whether there are enough.
  bool checkOperandCount(ArrayRef<StringRef> words, size_t count) {
    std::string takes = ("'" + words[0] + "' takes " + counted(count, "operand")).str();
    if (words.size() <= count)
      diagnostics.error(endOf(words.back()), "missing operand: " + takes);
    else if (words.size() > count + 1)
      diagnostics.warning(Warning::ExtraOperands, spanOf(words.drop_front(count + 1)),
                          takes + ", so the rest of the line is ignored");
    return words.size() > count;
  }

  uint8_t parsePlainByte(StringRef word, StringRef mnemonic) {
    if (!word.starts_with("*"))
      return parseByte(word);
    diagnostics.error(word, "'" + mnemonic + "' cannot take a pointer");
    return 0;
  }

  uint8_t parseByte(StringRef word) {
    std::optional<attort::npl::Number> number = parseNumber(word);
    if (number && !cuts && !number->isAtMost(UINT8_MAX))
      diagnostics.error(word, "number " + word + " is out of range (0 to 255)");
    return number ? number->low32Bits() : 0;
  }

  std::optional<attort::npl::Number> parseNumber(StringRef word) {
    attort::npl::Number number;
    for (char c : word)
      number.add(c);
    if (number.isWhole())
      return number;
    diagnostics.error(word, "'" + word + "' is not a number such as 42, 0x2a or 0b101010");
    return std::nullopt;
  }

  Program &program;
  Diagnostics &diagnostics;
  /// Addresses and bytes, which are stored last so that they prevail over the code.
  std::vector<std::pair<unsigned, uint8_t>> patches;
  bool cuts = false;
  bool isFull = false;
};

} // namespace

Words wordsOf(StringRef line) { return splitWords(codeOf(line, "#;"), " \t\v\f,"); }

Program parse(StringRef text, Diagnostics &diagnostics) {
  Program program;
  Parser(program, diagnostics).parseLines(text, &Parser::parseStatement);
  return program;
}

void applyMacro(Program &program, StringRef text, Diagnostics &diagnostics) {
  Parser(program, diagnostics).parseLines(text, &Parser::parseMacroLine);
}

} // namespace attoc::npl
