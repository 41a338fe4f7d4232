// Reads what the printer writes: one declaration or instruction a line. It stops at the first
// error, and leaves the checking of types to the verifier.
#include "attoc/AIR/Text.h"

#include "Keywords.h"
#include "Words.h"

#include "attoc/AIR/Verifier.h"

#include "llvm/ADT/StringExtras.h"

namespace attoc::air {

namespace {

using llvm::StringRef;

constexpr const char *opWords[] = {
#define AIR_OP(name, spelling, ...) spelling,
#include "attoc/AIR/Ops.def"
};

/// The things of one kind, by name.
template <typename T> class Names {
public:
  explicit Names(char sigil) : sigil(sigil) {}

  std::string define(Words &words, T thing) {
    std::string name = words.name(sigil);
    if (!things.try_emplace(name, thing).second)
      words.fail("this name is defined twice");
    return name;
  }

  T use(Words &words) {
    auto found = things.find(words.name(sigil));
    if (found == things.end())
      words.fail("this name is not defined");
    return found == things.end() ? T() : found->second;
  }

private:
  char sigil;
  llvm::StringMap<T> things;
};

class Parser {
public:
  Parser(StringRef text, Diagnostics &diagnostics) : diagnostics(diagnostics) {
    text.split(lines, '\n');
  }

  Module run() {
    declareFunctionsAndBlocks();
    for (StringRef line : lines)
      if (Words words(line, diagnostics); !words.peek().empty()) {
        parseLine(words);
        words.expectEnd();
      }
    return std::move(module);
  }

private:
  /// These may be used above their definitions.
  void declareFunctionsAndBlocks() {
    for (StringRef line : lines) {
      Words words(line, diagnostics);
      if (auto kind = words.acceptOneOf<Function::Kind>(kindWords)) {
        module.functions.add({functions.define(words, FunctionId(module.functions.size())), *kind});
        blocks.emplace_back('^');
      } else if (words.startsWith('^') && !blocks.empty()) {
        Function &last = module.functions.back();
        last.addBlock(blocks.back().define(words, BlockId(last.blocks.size())));
      }
    }
  }

  void parseLine(Words &words) {
    if (words.acceptOneOf<Function::Kind>(kindWords))
      parseFunction(words);
    else if (!function)
      parseDeclaration(words);
    else if (words.accept("local"))
      parseRegister(words, locals, function->locals);
    else if (words.startsWith('^'))
      parseBlock(words);
    else if (block)
      parseInstruction(words);
    else
      words.expected("a block");
  }

  void parseDeclaration(Words &words) {
    if (words.accept("file")) {
      module.files.push_back(words.text());
    } else if (words.accept("machine")) {
      Machine &machine = module.machine.emplace(Machine{words.number()});
      while (words.accept("cells"))
        machine.watched.push_back(parseSpan(words));
    } else if (module.machine && words.accept("data")) {
      module.machine->data.push_back(
          {parseSpan(words), words.acceptOneOf<CellKind>(cellKindWords).value_or(CellKind::Int),
           words.accept("variable")});
    } else if (words.accept("register")) {
      parseRegister(words, registers, module.registers);
    } else if (words.accept("memory")) {
      parseMemory(words);
    } else if (words.accept("extern")) {
      parseExtern(words);
    } else {
      words.expected("a declaration");
    }
  }

  // span: NUMBER 'to' NUMBER
  static Span parseSpan(Words &words) {
    uint32_t begin = words.number();
    words.expect("to");
    return {begin, words.number()};
  }

  static std::optional<Type> acceptType(Words &words) {
    for (auto type = Type::Void; type <= Type::Ptr; type = Type(indexOf(type) + 1))
      if (words.accept(spelling(type)))
        return type;
    return std::nullopt;
  }

  // typed: ':' TYPE
  static Type parseTyped(Words &words) {
    words.expect(":");
    std::optional<Type> type = acceptType(words);
    if (!type)
      words.expected("a type");
    return type.value_or(Type::I32);
  }

  // register: $NAME typed [ROLE] ['unsigned']
  void parseRegister(Words &words, Names<RegisterId> &names, std::vector<Register> &list) {
    Register reg = {names.define(words, {static_cast<uint32_t>(list.size()), function != nullptr}),
                    parseTyped(words)};
    reg.role = words.acceptOneOf<Register::Role>(roleWords).value_or(Register::Role::Hidden);
    reg.isUnsigned = words.accept("unsigned");
    list.push_back(std::move(reg));
  }

  // memory: @NAME typed SIZE [STORAGE] [TEXT] @FUNCTION* ('variable' INDEX TEXT)*
  //         ['named'] ['unsigned']
  void parseMemory(Words &words) {
    Memory memory = {memories.define(words, MemoryId(module.memories.size())), parseTyped(words),
                     words.number()};
    memory.storage =
        words.acceptOneOf<Memory::Storage>(storageWords).value_or(Memory::Storage::Private);
    if (words.startsWith('"'))
      memory.bytes = words.text();
    while (words.startsWith('@'))
      memory.functions.push_back(functions.use(words));
    while (words.accept("variable"))
      memory.variables.push_back({words.number(), words.text()});
    memory.isNamed = words.accept("named");
    memory.isUnsigned = words.accept("unsigned");
    module.memories.add(std::move(memory));
  }

  // extern: @NAME typed '(' TYPE* ')' [BEHAVIOUR]
  void parseExtern(Words &words) {
    Extern external = {
        externs.define(words, ExternId(module.externs.size())), parseTyped(words), {}};
    words.expect("(");
    while (std::optional<Type> type = acceptType(words))
      external.parameters.push_back(*type);
    words.expect(")");
    external.behaviour =
        words.acceptOneOf<Extern::Behaviour>(behaviourWords).value_or(Extern::Behaviour::Any);
    module.externs.add(std::move(external));
  }

  // registers: '(' $NAME* ')'
  std::vector<RegisterId> parseRegisters(Words &words) {
    std::vector<RegisterId> list;
    for (words.expect("("); words.startsWith('$');)
      list.push_back(registers.use(words));
    words.expect(")");
    return list;
  }

  // function: KIND @NAME ['in' registers 'out' registers] ['takes' NUMBER 'gives' NUMBER]
  //           ['speculative'] ['by.hand'] [location]
  void parseFunction(Words &words) {
    functionId = functions.use(words);
    function = &module.functions[functionId];
    block = nullptr;
    locals = registers;
    if (words.accept("in")) {
      Signature &signature = function->signature.emplace(Signature{parseRegisters(words), {}});
      words.expect("out");
      signature.outputs = parseRegisters(words);
    }
    if (words.accept("takes")) {
      function->stackEffect.takes = words.number();
      words.expect("gives");
      function->stackEffect.gives = words.number();
    }
    function->isSpeculative = words.accept("speculative");
    function->isCalledByHand = words.accept("by.hand");
    function->isCold = words.accept("cold");
    location = {};
    parseLocation(words);
    function->position = location.position;
  }

  // block: ^NAME ':' ['cells' span] ['entry']
  void parseBlock(Words &words) {
    block = &function->blocks[blocks[indexOf(functionId)].use(words)];
    values = Names<Value>('%');
    words.expect(":");
    if (words.accept("cells"))
      block->span = parseSpan(words);
    block->isEntry = words.accept("entry");
  }

  // location: 'at' LINE ':' COLUMN ['file' NUMBER] ['cell' NUMBER]
  void parseLocation(Words &words) {
    if (!words.accept("at"))
      return;
    location.position.line = words.number();
    words.expect(":");
    location.position.column = words.number();
    location.position.file = FileId(words.accept("file") ? words.number() : 0);
    location.address = words.accept("cell") ? words.number() : 0;
  }

  // instruction: [%NAME typed '='] OP [VARIANT] [symbol] $NAME* value* ^NAME* [location]
  void parseInstruction(Words &words) {
    Words resultName = words;
    Instruction instruction = {};
    if (words.startsWith('%')) {
      words.take();
      instruction.result = Value::result(parseTyped(words), block->valueCount++);
      words.expect("=");
    }
    bool isFormerTest = words.acceptOneOf<size_t>(formerCellTests).has_value();
    std::optional<Op> op = isFormerTest ? Op::Eq : words.acceptOneOf<Op>(opWords);
    if (!op)
      return words.expected("an operation");
    instruction.op = *op;
    instruction.symbol = words.acceptOneOf<uint32_t>(variantWords(*op)).value_or(0) +
                         parseSymbol(words, symbolOf(*op));
    while (words.startsWith('$'))
      instruction.registers.push_back(locals.use(words));
    while (!words.peek().empty() && words.peek() != "at" && !words.startsWith('^'))
      instruction.operands.push_back(parseValue(
          words, instruction.operands.empty() ? Type::I32 : instruction.operands.back().type()));
    if (isFormerTest && !instruction.operands.empty())
      instruction.operands.push_back(Value(instruction.operands.front()));
    while (words.startsWith('^'))
      instruction.targets.push_back(blocks[indexOf(functionId)].use(words));
    parseLocation(words);
    instruction.location = location;
    if (resultName.startsWith('%'))
      values.define(resultName, instruction.result);
    block->instructions.push_back(std::move(instruction));
  }

  // symbol: @NAME | TEXT
  uint32_t parseSymbol(Words &words, Symbol symbol) {
    switch (symbol) {
    case Symbol::Memory:
      return indexOf(words.startsWith('"') ? module.text(words.text()) : memories.use(words));
    case Symbol::Function:
      return indexOf(functions.use(words));
    case Symbol::Extern:
      return indexOf(externs.use(words));
    default:
      return 0;
    }
  }

  // value: %NAME | [TYPE] NUMBER. A constant has the type of the operand before it, or is an i32.
  Value parseValue(Words &words, Type type) {
    if (words.startsWith('%'))
      return values.use(words);
    type = acceptType(words).value_or(type);
    StringRef word = words.take();
    if (uint64_t bits = 0;
        isFloat(type) && word.consume_front("0x") && !word.getAsInteger(16, bits))
      return Value::fromBits(type, bits);
    if (double real = 0; isFloat(type) && llvm::to_float(word, real))
      return type == Type::F32 ? Value::f32(static_cast<float>(real)) : Value::f64(real);
    if (int64_t integer = 0; isInteger(type) && !word.getAsInteger(10, integer))
      return Value::integer(type, integer);
    words.fail(llvm::Twine("expected a value of type ") + spelling(type));
    return {};
  }

  Diagnostics &diagnostics;
  llvm::SmallVector<StringRef, 0> lines;
  Module module;
  Names<RegisterId> registers{'$'};
  Names<MemoryId> memories{'@'};
  Names<ExternId> externs{'@'};
  Names<FunctionId> functions{'@'};
  std::vector<Names<BlockId>> blocks; ///< By function.

  FunctionId functionId = {};
  Function *function = nullptr;
  Block *block = nullptr;
  Names<RegisterId> locals{'$'}; ///< With the module's.
  Names<Value> values{'%'};
  Location location;
};

} // namespace

std::optional<Module> parse(StringRef text, Diagnostics &diagnostics) {
  Module module = Parser(text, diagnostics).run();
  if (diagnostics.hasErrors())
    return std::nullopt;
  if (std::optional<std::string> problem = verify(module)) {
    diagnostics.error(*problem);
    return std::nullopt;
  }
  return module;
}

} // namespace attoc::air
