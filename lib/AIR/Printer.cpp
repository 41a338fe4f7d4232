// Prints a module. Names are the program's own, made unique, and values are numbered in order, so
// that a dump can be read against the source and compared with another.
#include "attoc/AIR/Text.h"

#include "Keywords.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormattedStream.h"

#include <charconv>
#include <cmath>

namespace attoc::air {

namespace {

std::string quoted(llvm::StringRef text) {
  std::string result = "\"";
  for (unsigned char c : text)
    if (llvm::isPrint(c) && c != '"' && c != '\\')
      result += static_cast<char>(c);
    else
      result += {'\\', llvm::hexdigit(c >> 4), llvm::hexdigit(c & 15)};
  return result + '"';
}

/// Gives each thing of one kind a spelling of its own.
class Namer {
public:
  explicit Namer(char sigil) : sigil(sigil) {}

  std::string operator()(const std::string &wanted) {
    std::string name = wanted;
    while (!uses.try_emplace(name).second)
      name = wanted + "." + std::to_string(++uses[wanted]);
    bool isPlain = !name.empty() && llvm::all_of(name, isNameCharacter);
    return sigil + (isPlain ? name : quoted(name));
  }

  template <typename Range> std::vector<std::string> all(const Range &things) {
    std::vector<std::string> names;
    names.reserve(things.size());
    for (const auto &thing : things)
      names.push_back((*this)(thing.name));
    return names;
  }

private:
  char sigil;
  llvm::StringMap<unsigned> uses;
};

bool isText(const Memory &memory) { return memory.name.empty(); }

class Printer {
public:
  Printer(const Module &module, llvm::raw_ostream &stream)
      : module(module), out(stream), registerNames(registerNamer.all(module.registers)),
        memoryNames(Namer('@').all(module.memories)), externNames(Namer('@').all(module.externs)),
        functionNames(Namer('@').all(module.functions)) {}

  void run() {
    for (const std::string &file : module.files)
      out << "file " << quoted(file) << '\n';
    if (module.machine) {
      out << "machine " << module.machine->cellCount;
      for (Span span : module.machine->watched)
        printSpan(span);
      out << '\n';
      for (const DataObject &object : module.machine->data)
        out << "data " << object.span.begin << " to " << object.span.end << ' '
            << cellKindWords[indexOf(object.kind)] << (object.isVariable ? " variable\n" : "\n");
    }
    for (auto [reg, name] : llvm::zip(module.registers, registerNames))
      printRegister("register ", reg, name);
    for (auto [memory, name] : llvm::zip(module.memories, memoryNames))
      if (!isText(memory))
        printMemory(memory, name);
    for (auto [external, name] : llvm::zip(module.externs, externNames))
      printExtern(external, name);
    for (auto [function, name] : llvm::zip(module.functions, functionNames))
      printFunction(function, name);
  }

private:
  void printSpan(Span span) { out << " cells " << span.begin << " to " << span.end; }

  void printRegister(const char *keyword, const Register &reg, const std::string &name) {
    out << keyword << name << ':' << spelling(reg.type);
    if (reg.role != Register::Role::Hidden)
      out << ' ' << roleWords[indexOf(reg.role)];
    out << (reg.isUnsigned ? " unsigned\n" : "\n");
  }

  void printMemory(const Memory &memory, const std::string &name) {
    out << "memory " << name << ':' << spelling(memory.element) << ' ' << memory.size << ' '
        << storageWords[indexOf(memory.storage)];
    if (!memory.bytes.empty())
      out << ' ' << quoted(memory.bytes);
    for (FunctionId function : memory.functions)
      out << ' ' << functionNames[indexOf(function)];
    for (const auto &[index, variable] : memory.variables)
      out << " variable " << index << ' ' << quoted(variable);
    out << (memory.isNamed ? " named" : "") << (memory.isUnsigned ? " unsigned\n" : "\n");
  }

  void printExtern(const Extern &external, const std::string &name) {
    out << "extern " << name << ':' << spelling(external.result) << " (";
    llvm::interleaveComma(external.parameters, out, [&](Type type) { out << spelling(type); });
    out << ") " << behaviourWords[indexOf(external.behaviour)] << '\n';
  }

  void printRegisterList(const char *keyword, llvm::ArrayRef<RegisterId> list) {
    out << keyword << '(';
    llvm::interleaveComma(list, out, [&](RegisterId reg) { out << nameOf(reg); });
    out << ')';
  }

  void printFunction(const Function &function, const std::string &name) {
    out << '\n' << kindWords[indexOf(function.kind)] << ' ' << name;
    if (function.signature) {
      printRegisterList(" in ", function.signature->inputs);
      printRegisterList(" out ", function.signature->outputs);
    }
    if (function.stackEffect != StackEffect())
      out << " takes " << function.stackEffect.takes << " gives " << function.stackEffect.gives;
    out << (function.isSpeculative ? " speculative" : "")
        << (function.isCalledByHand ? " by.hand" : "") << (function.isCold ? " cold" : "");
    location = {};
    printLocation({function.position}, 0);
    out << '\n';

    localNames = Namer(registerNamer).all(function.locals);
    blockNames = Namer('^').all(function.blocks);
    nextValue = 0;
    for (auto [reg, localName] : llvm::zip(function.locals, localNames))
      printRegister("  local ", reg, localName);
    for (auto [block, blockName] : llvm::zip(function.blocks, blockNames))
      printBlock(block, blockName);
  }

  void printBlock(const Block &block, const std::string &name) {
    out << name << ':';
    if (block.span.end != 0 || block.span.begin != 0)
      printSpan(block.span);
    out << (block.isEntry ? " entry\n" : "\n");
    valueNames.assign(block.valueCount, 0);
    for (const Instruction &instruction : block.instructions)
      printInstruction(instruction);
  }

  void printInstruction(const Instruction &instruction) {
    out << "  ";
    if (instruction.result) {
      valueNames[instruction.result.number()] = nextValue;
      out << '%' << nextValue++ << ':' << spelling(instruction.result.type()) << " = ";
    }
    out << spelling(instruction.op);
    if (llvm::ArrayRef<const char *> words = variantWords(instruction.op);
        !words.empty() && instruction.symbol != 0)
      out << ' ' << words[instruction.symbol];

    const char *separator = " ";
    auto item = [&]() -> llvm::raw_ostream & { return out << std::exchange(separator, ", "); };
    if (symbolOf(instruction.op) >= Symbol::Memory)
      item() << symbolName(instruction);
    for (RegisterId reg : instruction.registers)
      item() << nameOf(reg);
    Type implied = Type::I32;
    for (Value operand : instruction.operands) {
      item();
      printValue(operand, std::exchange(implied, operand.type()));
    }
    for (BlockId target : instruction.targets)
      item() << blockNames[indexOf(target)];
    printLocation(instruction.location, 44);
    out << '\n';
  }

  std::string symbolName(const Instruction &instruction) const {
    switch (symbolOf(instruction.op)) {
    case Symbol::Function:
      return functionNames[instruction.symbol];
    case Symbol::Extern:
      return externNames[instruction.symbol];
    default:
      const Memory &memory = module.memories[instruction.memory()];
      return isText(memory) ? quoted(memory.bytes) : memoryNames[instruction.symbol];
    }
  }

  const std::string &nameOf(RegisterId reg) const {
    return (reg.isLocal ? localNames : registerNames)[reg.index];
  }

  void printValue(Value value, Type implied) {
    if (value.isResult()) {
      out << '%' << valueNames[value.number()];
      return;
    }
    if (value.type() != implied)
      out << spelling(value.type()) << ' ';
    if (value.type() == Type::I1)
      out << value.bits();
    else if (isInteger(value.type()))
      out << value.asSigned();
    else if (!std::isfinite(value.asDouble()))
      out << "0x" << llvm::utohexstr(value.bits());
    else {
      char digits[32];
      out.write(digits, std::to_chars(digits, std::end(digits), value.asDouble()).ptr - digits);
    }
  }

  /// A location holds until the next one, so only changes are shown.
  void printLocation(const Location &next, unsigned column) {
    if (next.position == location.position && next.address == location.address)
      return;
    location = next;
    out.PadToColumn(column) << "at " << next.position.line << ':' << next.position.column;
    if (next.position.file != FileId::Main)
      out << " file " << indexOf(next.position.file);
    if (next.address != 0)
      out << " cell " << next.address;
  }

  const Module &module;
  llvm::formatted_raw_ostream out;
  Namer registerNamer{'$'};
  std::vector<std::string> registerNames, memoryNames, externNames, functionNames;
  std::vector<std::string> localNames, blockNames;
  std::vector<unsigned> valueNames;
  unsigned nextValue = 0;
  Location location;
};

} // namespace

void print(const Module &module, llvm::raw_ostream &out) { Printer(module, out).run(); }

} // namespace attoc::air
