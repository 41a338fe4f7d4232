// Turns a program into one flat function, with a block for each label. A `call` is a gosub, which a
// later pass makes a native call.
//
// A value is a number and, where Texts.h finds that there may be one, the offset of a text. The
// clock is kept only if the program reads it, and each stack only if the program uses it.

#include "Stack.h"
#include "Texts.h"

#include "attoc/AIR/Builder.h"
#include "attoc/AIR/Runtime.h"
#include "attoc/Support/SourceManager.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/Support/Endian.h"

using namespace llvm;
using namespace attoc::air;

namespace attoc::at2 {
namespace {

using Kind = Operand::Kind;

/// Further variables live in memory.
constexpr size_t variableRegisterLimit = 16;

/// Where a number or a text is kept: in a register, or else at an index of a memory.
struct Cell {
  std::optional<RegisterId> reg = {};
  MemoryId memory = {};
  uint32_t index = 0;
};

struct Home {
  Cell number;
  std::optional<Cell> text = {};
};

class Translator {
public:
  Translator(const Program &program, const SourceManager &sources, Module &module,
             Function &function)
      : program(program), statements(program.statements), texts(program), flow(program),
        sources(sources), b(module, function) {}

  void run(bool optimise) {
    b.moveTo(b.function.addBlock("start"));
    if (!statements.empty())
      b.function.position = sources.position(statements.front().line);
    declareRegisters();
    declareVariables();
    declareStacks(optimise);
    for (auto [index, statement] : enumerate(statements))
      if (statement.opcode == Opcode::Label && flow.isReached[index])
        labels[index] = b.function.addBlock(statement.first.word.str());

    for (position = 0; position < statements.size(); ++position)
      if (flow.isReached[position])
        translateStatement();
    if (!b.isTerminated())
      exit();
  }

private:
  // The machine.

  bool uses(std::initializer_list<Opcode> opcodes) const {
    return any_of(statements, [&](const Statement &s) { return is_contained(opcodes, s.opcode); });
  }

  Home homeInRegisters(StringRef name, bool hasText) {
    Home home = {{b.module.addRegister({name.str(), Type::I16, Register::Role::Named, true})}};
    if (hasText)
      home.text = {b.module.addRegister({(name + ".text").str(), Type::I32})};
    return home;
  }

  void declareRegisters() {
    hasClock = any_of(statements,
                      [](const Statement &s) { return s.first.isClock() || s.second.isClock(); });
    for (unsigned index = 0; index < registerCount; ++index)
      if (index != clockRegister || hasClock)
        registers[index] = homeInRegisters("rg" + std::to_string(index),
                                           texts.areEverIn(Operand::ofRegister(index)));
    tick(1);
  }

  /// One that never changes is not read, but has its place in memory for a debugger to show.
  void declareVariables() {
    Memory numbers = {.name = "variables", .element = Type::I16, .isUnsigned = true};
    Memory offsets = {"variables.text", Type::I32};
    auto numbersId = static_cast<MemoryId>(b.module.memories.size());
    auto offsetsId = static_cast<MemoryId>(b.module.memories.size() + 1);
    bool hasTexts = texts.areEverIn({.kind = Kind::Variable});
    size_t inRegisters = 0;

    for (const auto &[name, literal, isChanged] : program.variables) {
      if (isChanged && ++inRegisters <= variableRegisterLimit) {
        variables.push_back(homeInRegisters(name, hasTexts));
        write(variables.back(), read(literal));
        continue;
      }
      uint32_t index = numbers.size;
      numbers.variables.emplace_back(index, name.str());
      append(numbers, literal.number);
      append(offsets, literal.text);
      variables.push_back({{{}, numbersId, index}});
      if (hasTexts)
        variables.back().text = {{}, offsetsId, index};
    }
    if (numbers.size > 0)
      b.module.memories.add(std::move(numbers));
    if (offsets.size > 0 && hasTexts)
      b.module.memories.add(std::move(offsets));
  }

  template <typename T> static void append(Memory &memory, T element) {
    memory.bytes.resize(++memory.size * sizeof(T));
    support::endian::write(&*(memory.bytes.end() - sizeof(T)), element, endianness::little);
  }

  void declareStacks(bool optimise) {
    if (uses({Opcode::Call}))
      callDepth = b.module.addRegister({"callDepth", Type::I32});
    if (uses({Opcode::Push, Opcode::Pop, Opcode::PushAll, Opcode::PopAll}))
      stack.emplace(b, optimise ? findFrames(program, flow) : std::nullopt, texts.areEverOnStack());
  }

  // Values.

  Value read(const Cell &cell) {
    return cell.reg ? b.get(*cell.reg) : b.load(cell.memory, Value::i32(cell.index));
  }

  void write(const Cell &cell, Value value) {
    if (cell.reg)
      b.set(*cell.reg, value);
    else
      b.store(cell.memory, Value::i32(cell.index), value);
  }

  const Home &homeOf(const Operand &operand) const {
    return operand.kind == Kind::Register ? registers[operand.index] : variables[operand.index];
  }

  Value numberOf(const Operand &operand) {
    const Operand &source = program.plain(operand);
    return source.kind == Kind::Literal ? Value::i16(source.number) : read(homeOf(source).number);
  }

  NumberAndText read(const Operand &operand) {
    const Operand &source = program.plain(operand);
    NumberAndText value = {numberOf(source), Value::i32(source.text)};
    if (source.kind != Kind::Literal && texts.mayBeIn(source, position))
      value.text = read(*homeOf(source).text);
    return value;
  }

  void write(const Home &home, NumberAndText value) {
    write(home.number, value.number);
    if (home.text)
      write(*home.text, value.text);
  }

  // The clock.

  static int ticksOf(const Statement &statement) {
    if (statement.opcode == Opcode::Declare)
      return 3;
    return statement.shape() == Shape::Binary && statement.second.kind != Kind::Literal ? 2 : 1;
  }

  void tick(int ticks) {
    if (!hasClock)
      return;
    const Cell &clock = registers[clockRegister].number;
    write(clock, b.binary(Op::Add, read(clock), ticks));
  }

  // Statements.

  void translateStatement() {
    const Statement &statement = statements[position];
    b.location.position = sources.position(statement.line);
    // A statement reads the clock before its own ticks, but those that leave have no "after".
    bool leaves = !statement.fallsThrough() || statement.shape() == Shape::Label;
    if (leaves && !b.isTerminated())
      tick(1);
    translateAction(statement);
    if (!leaves && statement.shape() != Shape::Condition)
      tick(ticksOf(statement));
  }

  void translateAction(const Statement &statement) {
    const Operand &first = statement.first;
    const Operand &second = statement.second;
    const Operand one = {.kind = Kind::Literal, .number = 1};
    const Operand allOnes = {.kind = Kind::Literal, .number = UINT16_MAX};
    switch (statement.opcode) {
    case Opcode::Nothing:
      return;
    case Opcode::Declare:
      if (!program.variables[first.index].isChanged)
        return;
      [[fallthrough]];
    case Opcode::Move:
      return write(homeOf(first), read(second));
    case Opcode::Add:
      return calculate(Op::Add, first, second);
    case Opcode::Subtract:
      return calculate(Op::Sub, first, second);
    case Opcode::Multiply:
      return calculate(Op::Mul, first, second);
    case Opcode::Divide:
      return calculate(Op::UDiv, first, second);
    case Opcode::Modulo:
      return calculate(Op::URem, first, second);
    case Opcode::And:
      return calculate(Op::And, first, second);
    case Opcode::Or:
      return calculate(Op::Or, first, second);
    case Opcode::Xor:
      return calculate(Op::Xor, first, second);
    case Opcode::ShiftLeft:
      return calculate(Op::Shl, first, second);
    case Opcode::ShiftRight:
      return calculate(Op::LShr, first, second);
    case Opcode::Not:
      return calculate(Op::Xor, first, allOnes);
    case Opcode::Increment:
      return calculate(Op::Add, first, one);
    case Opcode::Decrement:
      return calculate(Op::Sub, first, one);
    case Opcode::Push:
      return push(first.index);
    case Opcode::Pop:
      return pop(first.index);
    case Opcode::PushAll:
      return push(savedRegisters);
    case Opcode::PopAll:
      return pop(savedRegisters);
    case Opcode::IfEqual:
      return test(Op::Eq, first, second);
    case Opcode::IfUnequal:
      return test(Op::Ne, first, second);
    case Opcode::IfLess:
      return test(Op::ULt, first, second);
    case Opcode::IfAtMost:
      return test(Op::ULe, first, second);
    case Opcode::IfGreater:
      return test(Op::ULt, second, first);
    case Opcode::IfAtLeast:
      return test(Op::ULe, second, first);
    case Opcode::Label:
      if (!b.isTerminated())
        b.jump(labels[position]);
      return b.moveTo(labels[position]);
    case Opcode::Goto:
      return b.jump(labels[statement.target]);
    case Opcode::Call:
      return call(statement.target);
    case Opcode::Return:
      return ret();
    case Opcode::Exit:
      return exit();
    case Opcode::Draw:
      return draw(read(first));
    }
  }

  void calculate(Op op, const Operand &destination, const Operand &source) {
    Value left = numberOf(destination);
    Value right = numberOf(source);
    if (op == Op::UDiv || op == Op::URem)
      b.check(b.binary(Op::Ne, right, 0), "division by zero");
    write(homeOf(destination), {b.binary(op, left, right)});
  }

  /// Translates the guarded statement too.
  void test(Op comparison, const Operand &left, const Operand &right) {
    Value leftNumber = numberOf(left);
    Value holds = b.binary(comparison, leftNumber, numberOf(right));
    std::string line = std::to_string(b.location.position.line);
    BlockId then = b.function.addBlock("then" + line);
    BlockId next = b.function.addBlock("next" + line);
    // The condition takes a tick, and so does a statement that is skipped.
    tick(2);
    b.branch(holds, then, next);

    b.moveTo(then);
    tick(-1);
    ++position;
    translateStatement();
    if (!b.isTerminated())
      b.jump(next);
    b.moveTo(next);
  }

  void call(size_t target) {
    Value depth = b.get(*callDepth);
    b.check(b.binary(Op::Ne, depth, stackLimit),
            "the recursion is too deep: " + std::to_string(stackLimit) + " calls are in progress");
    b.set(*callDepth, b.binary(Op::Add, depth, 1));
    if (stack)
      stack->call(position, target, labels[target]);
    else
      b.gosub(labels[target]);
    b.set(*callDepth, depth);
    if (!flow.growthToReturn[target])
      b.unreachable();
  }

  void ret() {
    constexpr StringLiteral noCall = "'ret' with no 'call' in progress";
    if (!callDepth)
      return b.fail(noCall);
    if (flow.isOutermost[position])
      b.check(b.binary(Op::Ne, b.get(*callDepth), 0), noCall);
    b.ret();
  }

  void exit() {
    b.runtime(rt::atto_exit());
    b.unreachable();
  }

  void draw(NumberAndText value) {
    if (value.text.isConstant() && value.text.bits() != 0) {
      StringRef text = StringRef(program.texts).drop_front(value.text.bits());
      text = text.take_front(text.find('\n') + 1);
      b.runtime(rt::atto_print_text(), {b.text(text), Value::i32(text.size())});
    } else if (value.text.isConstant()) {
      b.runtime(rt::atto_print_integer(), {b.convert(Op::ZExt, value.number, Type::I64)});
      b.runtime(rt::atto_print_byte(), {Value::i32('\n')});
    } else {
      if (!allTexts)
        allTexts = b.module.text(program.texts);
      b.runtime(rt::atto_at2_draw(),
                {b.addressOf(*allTexts), value.text, b.convert(Op::ZExt, value.number, Type::I32)});
    }
  }

  /// Whether nothing could tell that a program failed before this statement, and not after it.
  static bool isSilent(const Statement &statement) {
    return statement.changesFirst()
               ? !is_contained({Opcode::Divide, Opcode::Modulo, Opcode::Pop}, statement.opcode)
               : is_contained({Opcode::Push, Opcode::PushAll}, statement.opcode);
  }

  /// The pushes in a row of silent statements share one check.
  void checkRoom() {
    SmallVector<Stack::Need> needs;
    int64_t growth = 0;
    size_t last = statements[position].isGuarded ? position : statements.size() - 1;
    for (rowEnd = position; rowEnd <= last && isSilent(statements[rowEnd]); ++rowEnd)
      if (int64_t more = flow.growthOf(statements[rowEnd]).value_or(0))
        needs.push_back({sources.position(statements[rowEnd].line), growth += more});
    stack->checkRoom(position, needs);
  }

  void push(ArrayRef<unsigned> indices) {
    if (position >= rowEnd)
      checkRoom();
    SmallVector<NumberAndText> values;
    for (unsigned index : indices)
      values.push_back(read(Operand::ofRegister(index)));
    stack->push(position, values);
  }

  void pop(ArrayRef<unsigned> indices) {
    for (auto [index, value] : zip_equal(indices, stack->pop(position, indices.size())))
      write(registers[index], value);
  }

  const Program &program;
  const std::vector<Statement> &statements;
  Texts texts;
  Flow flow;
  const SourceManager &sources;
  Builder b;

  std::array<Home, registerCount> registers;
  std::vector<Home> variables;
  bool hasClock = false;
  std::optional<RegisterId> callDepth;
  std::optional<Stack> stack;
  std::optional<MemoryId> allTexts;
  DenseMap<size_t, BlockId> labels; ///< By position.

  size_t position = 0;
  size_t rowEnd = 0; ///< The pushes before this position are known to fit.
};

} // namespace

Module translate(const Program &program, const SourceManager &sources, bool optimise) {
  Module module = {};
  module.files = sources.names();
  FunctionId main = module.functions.add({"main", Function::Kind::Main});
  Translator(program, sources, module, module.functions[main]).run(optimise);
  return module;
}

} // namespace attoc::at2
