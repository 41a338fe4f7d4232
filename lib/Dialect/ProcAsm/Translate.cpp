// Turns each procedure into a function whose locals are its variables. Functions of AIR have no
// parameters, so a call passes values in registers of the module (in0, in1, out0...), which a later
// pass makes native arguments and results.
//
// The limit on depth is one more argument: the room that is left. Since no call has to give it
// back, a call in last position can still become a jump.

#include "Program.h"

#include "attoc/AIR/Builder.h"
#include "attoc/AIR/Runtime.h"
#include "attoc/Support/SourceManager.h"

using namespace llvm;
using namespace attoc::air;

namespace attoc::procasm {
namespace {

using Kind = Statement::Kind;

/// What all the calls in progress may cost together.
constexpr int64_t depthLimit = 1 << 26;

/// A long procedure is cut into regions, and every variable in a register crosses each cut.
constexpr size_t variableRegisterLimit = 40;

int64_t costOf(const Procedure &procedure) {
  return 8 + procedure.inputs.size() + procedure.outputs.size() + procedure.locals.size();
}

/// Carries the inputs, or the outputs, of whichever call is being made.
class Channel {
public:
  Channel(Module &module, StringRef name, size_t count) {
    for (size_t index = 0; index < std::min(count, registerLimit); ++index)
      registers.push_back(module.addRegister({(name + Twine(index)).str(), Type::I32}));
    if (count > registerLimit)
      overflow = module.memories.add({name.str(), Type::I32, count - registerLimit});
  }

  void put(Builder &b, size_t index, Value value) const {
    if (index < registerLimit)
      b.set(registers[index], value);
    else
      b.store(overflow, Value::i32(index - registerLimit), value);
  }

  Value take(Builder &b, size_t index) const {
    return index < registerLimit ? b.get(registers[index])
                                 : b.load(overflow, Value::i32(index - registerLimit));
  }

private:
  static constexpr size_t registerLimit = 12;

  std::vector<RegisterId> registers;
  MemoryId overflow = {};
};

struct Convention {
  Channel inputs;
  Channel outputs;
  RegisterId room;
};

/// A procedure has the FunctionId of its index.
class Translator {
public:
  Translator(const Program &program, const SourceManager &sources, const Convention &convention,
             Module &module, size_t index)
      : program(program), procedure(program.procedures[index]), sources(sources),
        convention(convention), b(module, module.functions[static_cast<FunctionId>(index)]) {}

  void run(bool debugInfo) {
    b.moveTo(b.function.addBlock("start"));
    declareVariables(debugInfo);
    room = b.function.addLocal({"roomHere", Type::I32});
    b.set(room, b.get(convention.room));
    exit = b.function.addBlock("return");

    for (const Statement &statement : procedure.code)
      if (!b.isTerminated())
        translateStatement(statement);
    if (!b.isTerminated())
      b.jump(exit);

    // It has no line, or a breakpoint on the last statement would stop at each `retif` too.
    b.location = {};
    b.moveTo(exit);
    for (size_t index = 0; index < procedure.outputs.size(); ++index)
      convention.outputs.put(b, index, get(procedure.inputs.size() + index));
    b.ret();
  }

private:
  /// Where a variable is kept: in a register, or else in `overflow`, or nowhere if it is a
  /// constant.
  struct Home {
    std::optional<RegisterId> reg = {};
    Value constant = {};
  };

  /// For a debugger, every variable has a register.
  void declareVariables(bool debugInfo) {
    // Otherwise it might be in progress twice, and one memory would not do.
    bool canOverflow =
        !debugInfo && (!procedure.isCalled || none_of(procedure.code, [](const Statement &s) {
          return s.kind == Kind::Call;
        }));
    for (const Variable &variable : procedure.variables()) {
      size_t index = homes.size();
      bool isInput = index < procedure.inputs.size();
      Home &home = homes.emplace_back();
      if (!isInput && !variable.isStored && !debugInfo) {
        home.constant = Value::i32(variable.initial);
        continue;
      }
      if (!canOverflow || b.function.locals.size() < variableRegisterLimit)
        home.reg = b.function.addLocal(
            {variable.name.str(), Type::I32, Register::Role::Named, /*isUnsigned=*/true});
      else if (!overflow)
        overflow = b.module.memories.add(
            {(procedure.name + ".variables").str(), Type::I32, range_size(procedure.variables())});
      if (isInput)
        set(index, convention.inputs.take(b, index));
      else if (variable.initial != 0 || !home.reg)
        set(index, Value::i32(variable.initial));
    }
  }

  Value get(size_t index) {
    const Home &home = homes[index];
    if (home.constant)
      return home.constant;
    return home.reg ? b.get(*home.reg) : b.load(*overflow, Value::i32(index));
  }

  void set(size_t index, Value value) {
    if (std::optional<RegisterId> reg = homes[index].reg)
      b.set(*reg, value);
    else
      b.store(*overflow, Value::i32(index), value);
  }

  Value get(const Name &name) { return get(name.index); }
  void set(const Name &name, Value value) { set(name.index, value); }

  void translateStatement(const Statement &statement) {
    b.location.position = sources.position(statement.line);
    if (!statement.condition)
      return translateAction(statement);

    std::string line = std::to_string(b.location.position.line);
    Value isZero = b.binary(Op::Eq, get(*statement.condition), 0);
    if (statement.kind == Kind::Return) {
      BlockId next = b.function.addBlock("next" + line);
      b.branch(isZero, exit, next);
      return b.moveTo(next);
    }
    BlockId then = b.function.addBlock("then" + line);
    BlockId next = b.function.addBlock("next" + line);
    b.branch(isZero, next, then);
    b.moveTo(then);
    translateAction(statement);
    b.jump(next);
    b.moveTo(next);
  }

  void translateAction(const Statement &statement) {
    ArrayRef<Name> operands = statement.operands;
    switch (statement.kind) {
    case Kind::Move:
      return set(operands[0], get(operands[1]));
    case Kind::Add:
      return calculate(Op::Add, operands[0], operands[1]);
    case Kind::Subtract:
      return calculate(Op::Sub, operands[0], operands[1]);
    case Kind::In:
      return set(operands[0], b.runtimeHere(rt::atto_procasm_read()));
    case Kind::Out:
      b.runtime(rt::atto_print_integer(), {b.convert(Op::ZExt, get(operands[0]), Type::I64)});
      b.runtime(rt::atto_print_byte(), {Value::i32('\n')});
      return;
    case Kind::Return:
      return b.jump(exit);
    case Kind::Call:
      return call(statement.callee.index, operands);
    case Kind::Terminate:
      b.runtime(rt::atto_exit());
      return b.unreachable();
    }
  }

  void calculate(Op op, const Name &destination, const Name &source) {
    Value left = get(destination);
    set(destination, b.binary(op, left, get(source)));
  }

  void call(size_t index, ArrayRef<Name> arguments) {
    const Procedure &callee = program.procedures[index];
    Value left = b.binary(Op::Sub, b.get(room), costOf(callee));
    b.check(b.binary(Op::SLe, Value::i32(0), left),
            ("the recursion is too deep: there is no room to call '" + callee.name + "'").str());
    b.set(convention.room, left);

    size_t inputCount = callee.inputs.size();
    for (size_t input = 0; input < inputCount; ++input)
      convention.inputs.put(b, input, get(arguments[input]));
    b.call(static_cast<FunctionId>(index));
    // Backwards, so that a variable named for two outputs gets the first.
    for (size_t output = callee.outputs.size(); output-- > 0;)
      set(arguments[inputCount + output], convention.outputs.take(b, output));
  }

  const Program &program;
  const Procedure &procedure;
  const SourceManager &sources;
  const Convention &convention;
  Builder b;

  std::vector<Home> homes; ///< By variable.
  std::optional<MemoryId> overflow;
  RegisterId room;
  BlockId exit = {};
};

} // namespace

Module translate(const Program &program, const SourceManager &sources, bool debugInfo) {
  Module module = {};
  module.files = sources.names();
  size_t mostInputs = 0;
  size_t mostOutputs = 0;
  for (const Procedure &procedure : program.procedures) {
    module.functions.add(
        {procedure.name.str(), Function::Kind::Routine, sources.position(procedure.name)});
    mostInputs = std::max(mostInputs, procedure.inputs.size());
    mostOutputs = std::max(mostOutputs, procedure.outputs.size());
  }
  Convention convention = {Channel(module, "in", mostInputs), Channel(module, "out", mostOutputs),
                           module.addRegister({"room", Type::I32})};
  for (size_t index = 0; index < program.procedures.size(); ++index)
    Translator(program, sources, convention, module, index).run(debugInfo);

  // `main` can be called like any procedure, so the program starts in a function of its own.
  Builder b(module, module.functions[module.functions.add({"start", Function::Kind::Main})]);
  b.moveTo(b.function.addBlock("start"));
  b.set(convention.room, Value::i32(depthLimit - costOf(program.procedures[program.main])));
  b.call(static_cast<FunctionId>(program.main));
  b.ret();
  return module;
}

} // namespace attoc::procasm
