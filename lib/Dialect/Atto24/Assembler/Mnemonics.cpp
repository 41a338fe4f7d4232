// Newcomers bring the mnemonics of other machines. The nearest spelling is a bad hint for those:
// `je` is nearer to `jg` than to the `jz` that it means.

#include "Assembler/Mnemonics.h"

#include "attoc/Support/Spelling.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

using namespace llvm;
using attort::atto24::Opcode;
using attort::atto24::OpcodeInfo;

namespace attoc::atto24 {
namespace {

constexpr OpcodeInfo aliases[] = {{Opcode::Inc, "incf", "r"}, {Opcode::Dec, "decf", "r"}};

auto mnemonics() {
  return concat<const OpcodeInfo>(ArrayRef(attort::atto24::opcodes), ArrayRef(aliases));
}

struct ForeignMnemonics {
  StringLiteral words;
  StringLiteral meant;
  StringLiteral advice = "";
};

constexpr ForeignMnemonics foreignMnemonics[] = {
    {"je jeq beq", "jz"},
    {"jne bne", "jnz"},
    {"jl blt", "jlt"},
    {"jge bge", "jg", " It jumps on equal too"},
    {"jle ble", "", "; swap the operands of the 'cmp', and use 'jg'"},
    {"jgt bgt", "", "; swap the operands of the 'cmp', and use 'jlt'"},
    {"halt hlt", "exit"},
    {"load ld ldr", "read"},
    {"store st str", "write"},
    {"divf modf", "", "; 'div' and 'mod' work on floats already"},
    {"shl shr", "", "; there are no shifts, so multiply or divide by a power of 2"},
    {"print out", "", "; printing is a system call, such as 'sys io.printNum'"},
    {"db dw dd .byte .word", "", "; data needs no word before it"},
};

} // namespace

const OpcodeInfo *findMnemonic(StringRef word) {
  for (const OpcodeInfo &info : mnemonics())
    if (word.equals_insensitive(info.mnemonic))
      return &info;
  return nullptr;
}

std::vector<std::string> mnemonicsLike(StringRef word) {
  std::vector<std::string> names;
  for (const OpcodeInfo &info : mnemonics())
    names.push_back(any_of(word, isLower) ? std::string(info.mnemonic)
                                          : StringRef(info.mnemonic).upper());
  return names;
}

Hint hintForForeignMnemonic(StringRef word) {
  const auto *found = find_if(foreignMnemonics, [&](const ForeignMnemonics &row) {
    return is_contained(split(row.words, ' '), word.lower());
  });
  if (found == std::end(foreignMnemonics))
    return {};
  Hint hint = found->meant.empty() ? Hint() : suggest(word, found->meant);
  hint.text += found->advice;
  return hint;
}

} // namespace attoc::atto24
