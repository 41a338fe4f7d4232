// Newcomers bring the mnemonics of other machines. The nearest spelling is a bad guess for those:
// `je` is nearer to `jg` than to the `jz` that it means.

#include "Mnemonics.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"

using namespace llvm;
using attort::atto24::Opcode;
using attort::atto24::OpcodeInfo;

namespace attoc::atto24 {
namespace {

constexpr OpcodeInfo aliases[] = {{Opcode::Inc, "incf", "r"}, {Opcode::Dec, "decf", "r"}};

auto mnemonics() {
  return concat<const OpcodeInfo>(ArrayRef(attort::atto24::opcodes), ArrayRef(aliases));
}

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

std::string hintForForeignMnemonic(StringRef word) {
  return StringSwitch<const char *>(word)
      .CasesLower("je", "jeq", "beq", "; did you mean 'jz'?")
      .CasesLower("jne", "bne", "; did you mean 'jnz'?")
      .CasesLower("jl", "blt", "; did you mean 'jlt'?")
      .CasesLower("jge", "bge", "; did you mean 'jg'? It jumps on equal too")
      .CasesLower("jle", "ble", "; swap the operands of the 'cmp', and use 'jg'")
      .CasesLower("jgt", "bgt", "; swap the operands of the 'cmp', and use 'jlt'")
      .CasesLower("halt", "hlt", "; did you mean 'exit'?")
      .CasesLower("load", "ld", "ldr", "; did you mean 'read'?")
      .CasesLower("store", "st", "str", "; did you mean 'write'?")
      .CasesLower("divf", "modf", "; 'div' and 'mod' work on floats already")
      .CasesLower("shl", "shr", "; there are no shifts, so multiply or divide by a power of 2")
      .CasesLower("print", "out", "; printing is a system call, such as 'sys io.printNum'")
      .CasesLower("db", "dw", "dd", ".byte", ".word", "; data needs no word before it")
      .Default("");
}

} // namespace attoc::atto24
