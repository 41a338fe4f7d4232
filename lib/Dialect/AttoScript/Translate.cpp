// Turns a script into one function, with a register for each variable and a block for each label.
//
// Most jumps never meet a RET (Runs.h), and are plain branches. A jump to a short subroutine gets a
// copy of it, whose RET is a plain branch too; when there are too many of those, it is a real call.
// Only the rest use the return slot: such a jump stores its position there, and a RET switches
// among the jumps that lead into its run.

#include "Report.h"
#include "Runs.h"

#include "attoc/AIR/Builder.h"
#include "attoc/AIR/Runtime.h"
#include "attoc/Support/SourceManager.h"

#include "llvm/ADT/MapVector.h"

using namespace llvm;
using namespace attoc::air;

namespace attoc::script {
namespace {

using Kind = Statement::Kind;

/// In statements: the longest subroutine that is copied, and all the copies together.
constexpr size_t longestCopy = 100;
constexpr size_t copyingLimit = 1000;
/// Stands for a position, and means that a subroutine came back by its RET.
constexpr int64_t noExit = -1;

class Translator {
public:
  Translator(const Program &program, const SourceManager &sources, Module &module,
             Function &function)
      : program(program), statements(program.statements), runs(findRuns(program)), sources(sources),
        b(module, function), blocks(statements.size() + 1), jumps(statements.size()) {}

  void run(bool optimise) {
    b.moveTo(b.function.addBlock("start"));
    if (!statements.empty())
      b.function.position = sources.position(statements.front().line);
    declareVariables();
    planJumps(optimise);

    for (size_t position = 0; position < statements.size(); ++position) {
      enter(position);
      translateStatement(position);
    }
    blockAt(statements.size());
    enter(statements.size());
    b.location = {};
    if (program.traces)
      printReport();
    b.ret();

    for (auto [position, jump] : enumerate(jumps)) {
      b.moveTo(jump.destination);
      if (jump.way == Way::Copy)
        translateCopy(position);
      else if (jump.way == Way::Call)
        translateCall(position);
    }
    for (const auto &[first, routine] : routines)
      translateRoutine(first, routine);
    translateReturns();
  }

private:
  // Variables.

  void declareVariables() {
    bool isPlus = program.variant == Variant::Plus;
    for (char variable = isPlus ? stepVariable : 'A'; variable <= 'Z'; ++variable) {
      bool isByte = isCharacterVariable(variable) || variable == stepVariable;
      registerOf(variable) = b.function.addLocal(
          {std::string(1, variable), isByte ? Type::I8 : Type::I32, Register::Role::Named, isByte});
    }
    store(randomVariable, Value::i32(99));
    if (program.variant != Variant::Atto) {
      store('S', Value::i32(' '));
      store('T', Value::i32('\r'));
    }
    if (isPlus)
      store(stepVariable, Value::i32(1));
    if (program.traces && program.variant != Variant::Atto)
      lineCount = b.function.addLocal({"linesDone", Type::I64});
  }

  RegisterId &registerOf(char variable) { return variables[variable - stepVariable]; }

  /// What the variable holds, which for R is its bound.
  Value load(char variable) { return b.convert(Op::ZExt, b.get(registerOf(variable)), Type::I32); }

  void store(char variable, Value value) {
    RegisterId reg = registerOf(variable);
    b.set(reg, b.convert(Op::Trunc, value, b.module.registerOf(b.function, reg).type));
  }

  // Expressions.

  Value evaluate(const Operand &operand) {
    if (!operand.variable)
      return Value::i32(operand.number);
    if (operand.variable != randomVariable)
      return load(operand.variable);
    Value highest = b.convert(Op::SExt, load(randomVariable), Type::I64);
    if (program.variant == Variant::Plus)
      highest = b.binary(Op::Sub, highest, 1);
    return b.runtime(rt::atto_script_draw(), {highest});
  }

  Value evaluate(const Expression &expression) {
    Value left = evaluate(expression.left);
    if (!expression.symbol)
      return left;
    Value right = evaluate(expression.right);
    switch (expression.symbol) {
    case '+':
      return b.binary(Op::Add, left, right);
    case '-':
      return b.binary(Op::Sub, left, right);
    case '*':
      return b.binary(Op::Mul, left, right);
    case '/':
    case '%':
      b.check(b.binary(Op::Ne, right, 0), "division by zero");
      return b.binary(expression.symbol == '/' ? Op::SDiv : Op::SRem, left, right);
    case '<':
      return b.binary(Op::SLt, left, right);
    case '>':
      return b.binary(Op::SLt, right, left);
    case '#':
      return b.binary(Op::Ne, left, right);
    default:
      return b.binary(Op::Eq, left, right);
    }
  }

  // Statements.

  /// In a copy of a subroutine, `caller` is the block that its RET goes to.
  void translateStatement(size_t position, std::optional<BlockId> caller = {}) {
    const Statement &statement = statements[position];
    b.location.position = sources.position(statement.line);
    if (lineCount)
      b.set(*lineCount, b.binary(Op::Add, b.get(*lineCount), 1));
    if (!statement.condition)
      return translateAction(position, caller);

    Value holds = evaluate(*statement.condition);
    if (statement.kind == Kind::Nothing)
      return;
    bool isPlainJump =
        statement.kind == Kind::Jump && jumps[position].way != Way::Slot && !isInRoutine;
    BlockId then = isPlainJump ? jumps[position].destination : addBlock("then");
    BlockId next = addBlock("next");
    b.branch(holds, then, next);
    if (!isPlainJump) {
      b.moveTo(then);
      translateAction(position, caller);
      if (!b.isTerminated())
        b.jump(next);
    }
    b.moveTo(next);
  }

  void translateAction(size_t position, std::optional<BlockId> caller) {
    const Statement &statement = statements[position];
    const Operand &destination = statement.destination;
    switch (statement.kind) {
    case Kind::Nothing:
    case Kind::Label:
      return;
    case Kind::Store:
      return store(destination.variable, evaluate(statement.value));
    case Kind::StepUp:
      return step(destination, Op::Add);
    case Kind::StepDown:
      return step(destination, Op::Sub);
    case Kind::Square:
      return store(destination.variable, evaluate(Expression{destination, '*', destination}));
    case Kind::Print:
      for (const Operand &operand : statement.printed)
        print(operand.variable);
      return;
    case Kind::Jump:
      if (isInRoutine)
        return leaveRoutine(position);
      if (jumps[position].way == Way::Slot)
        b.set(*returnSlot, Value::i32(position + 1));
      return b.jump(jumps[position].destination);
    case Kind::Return:
      return caller ? b.jump(*caller) : returnBySlot(position);
    }
  }

  void step(const Operand &operand, Op direction) {
    Value from = program.variant == Variant::Minus ? load(operand.variable) : evaluate(operand);
    Value size = program.variant == Variant::Plus ? load(stepVariable) : Value::i32(1);
    store(operand.variable, b.binary(direction, from, size));
  }

  void print(char variable) {
    if (isCharacterVariable(variable))
      b.runtime(rt::atto_print_byte(), {load(variable)});
    else
      printNumber(load(variable));
  }

  void printNumber(Value number) {
    b.runtime(rt::atto_print_integer(), {b.convert(Op::SExt, number, Type::I64)});
  }

  void printReport() {
    for (const auto &[text, number] : layOutReport(program)) {
      b.runtime(rt::atto_print_text(), {b.text(text), Value::i32(text.size())});
      if (number)
        printNumber(number == ReportPart::lineCount ? b.get(*lineCount) : load(number));
    }
  }

  // Jumps and returns.

  enum class Way : uint8_t { Plain, Copy, Call, Slot };

  struct Jump {
    Way way = Way::Plain;
    BlockId destination = {}; ///< For a copy or a call, a block of this jump's own.
  };

  /// A subroutine that is really called. It cannot jump out of itself, so it returns with the
  /// position of that JMP in `exit`, and the caller makes the jump.
  struct Routine {
    BlockId entry;
    BlockId exits;
    bool canExit;
  };

  /// The way back for the RETs of one run.
  struct Returns {
    BlockId block = {};
    std::vector<std::pair<int64_t, BlockId>> cases = {};
  };

  BlockId addBlock(StringRef role) {
    return b.function.addBlock((role + Twine(b.location.position.line)).str());
  }

  /// Makes the position the start of a block.
  BlockId blockAt(size_t position) {
    if (!blocks[position]) {
      StringRef name = position == statements.size() ? "end"
                       : statements[position].kind == Kind::Label
                           ? statements[position].line.drop_front()
                           : "back";
      blocks[position] = b.function.addBlock(name.str());
    }
    return *blocks[position];
  }

  void enter(size_t position) {
    if (!blocks[position] && !b.isTerminated())
      return;
    BlockId block = blockAt(position);
    if (!b.isTerminated())
      b.jump(block);
    b.moveTo(block);
  }

  void planJumps(bool optimise) {
    size_t roomForCopies = copyingLimit;
    size_t roomForRoutines = statements.size();
    for (auto [position, statement] : enumerate(statements)) {
      if (statement.kind != Kind::Jump)
        continue;
      Jump &jump = jumps[position];
      const RestOfRun &callee = runs[statement.target];
      jump.destination = blockAt(statement.target);
      if (!callee.hasReturn)
        continue;

      // RET leaves the slot as it is, so a RET after the return serves this jump once more.
      const RestOfRun &after = runs[position + 1];
      bool returnsOnce = optimise && !after.hasReturn;
      size_t length = callee.end - statement.target;
      std::string name = b.function.blocks[jump.destination].name;
      blockAt(position + 1);
      if (returnsOnce && length <= std::min(longestCopy, roomForCopies)) {
        roomForCopies -= length;
        jump = {Way::Copy, b.function.addBlock(name)};
      } else if (returnsOnce &&
                 (routines.contains(statement.target) || length <= roomForRoutines)) {
        roomForRoutines -= addRoutine(statement.target, name) ? length : 0;
        jump = {Way::Call, b.function.addBlock("call")};
      } else {
        jump.way = Way::Slot;
        addReturn(callee.end, position + 1);
        if (after.hasReturn && after.end != callee.end)
          addReturn(after.end, position + 1);
      }
    }
  }

  /// Tells whether it is new.
  bool addRoutine(size_t first, const std::string &name) {
    if (routines.contains(first))
      return false;
    if (routines.empty())
      exit = b.function.addLocal({"exit", Type::I32});
    ArrayRef body = ArrayRef(statements).slice(first, runs[first].end - first);
    bool canExit = body.back().fallsThrough() ||
                   any_of(body, [](const Statement &s) { return s.kind == Kind::Jump; });
    routines[first] = {b.function.addBlock(name), b.function.addBlock(name + ".exits"), canExit};
    return true;
  }

  void addReturn(size_t run, size_t position) {
    if (!returnSlot)
      returnSlot = b.function.addLocal({"returnSlot", Type::I32});
    Returns &way = returns[run];
    if (way.cases.empty())
      way.block = b.function.addBlock("return");
    way.cases.emplace_back(position, blockAt(position));
  }

  void returnBySlot(size_t position) {
    constexpr StringLiteral noJump = "'RET' before any 'JMP'";
    size_t run = runs[position].end;
    auto way = returns.find(run);
    if (way == returns.end())
      return b.fail(noJump);
    // Only the first run can be entered without a jump.
    if (run == runs.front().end)
      b.check(b.binary(Op::Ne, b.get(*returnSlot), 0), noJump);
    b.jump(way->second.block);
  }

  void translateReturns() {
    b.location = {};
    for (const auto &[run, way] : returns) {
      b.moveTo(way.block);
      b.switchOn(b.get(*returnSlot), way.cases.back().second, ArrayRef(way.cases).drop_back());
    }
  }

  void translateRun(size_t first, BlockId caller) {
    for (size_t position = first; position < runs[first].end; ++position)
      translateStatement(position, caller);
  }

  void translateCopy(size_t jump) {
    translateRun(statements[jump].target, blockAt(jump + 1));
    if (!b.isTerminated())
      b.jump(blockAt(statements.size()));
  }

  void translateCall(size_t jump) {
    const Routine &routine = routines[statements[jump].target];
    b.location.position = sources.position(statements[jump].line);
    b.set(exit, Value::i32(noExit));
    b.gosub(routine.entry);
    if (routine.canExit)
      b.guard(b.binary(Op::Eq, b.get(exit), noExit), routine.exits);
    b.jump(blockAt(jump + 1));
  }

  void leaveRoutine(size_t position) {
    b.set(exit, Value::i32(position));
    b.ret();
  }

  void translateRoutine(size_t first, const Routine &routine) {
    BlockId back = b.function.addBlock("return");
    b.moveTo(routine.entry);
    isInRoutine = true;
    translateRun(first, back);
    isInRoutine = false;
    if (!b.isTerminated())
      leaveRoutine(statements.size());
    b.moveTo(back);
    b.ret();

    b.location = {};
    std::vector<std::pair<int64_t, BlockId>> cases;
    for (size_t position = first; position < runs[first].end; ++position)
      if (statements[position].kind == Kind::Jump) {
        b.moveTo(cases.emplace_back(position, b.function.addBlock("exit")).second);
        translateAction(position, std::nullopt);
      }
    b.moveTo(routine.exits);
    b.switchOn(b.get(exit), blockAt(statements.size()), cases);
  }

  const Program &program;
  const std::vector<Statement> &statements;
  std::vector<RestOfRun> runs;
  const SourceManager &sources;
  Builder b;

  std::array<RegisterId, 'Z' - stepVariable + 1> variables;
  std::optional<RegisterId> lineCount;
  std::optional<RegisterId> returnSlot;       ///< The position after a jump, or 0.
  std::vector<std::optional<BlockId>> blocks; ///< By position.
  std::vector<Jump> jumps;                    ///< By position.
  MapVector<size_t, Returns> returns;         ///< By run.
  MapVector<size_t, Routine> routines;        ///< By the position of the label.
  RegisterId exit;
  bool isInRoutine = false;
};

} // namespace

Module translate(const Program &program, const SourceManager &sources, bool optimise) {
  Module module = {};
  module.files = sources.names();
  FunctionId main = module.functions.add({"main", Function::Kind::Main});
  Translator(program, sources, module, module.functions[main]).run(optimise);
  return module;
}

} // namespace attoc::script
