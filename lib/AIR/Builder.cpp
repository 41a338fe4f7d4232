#include "attoc/AIR/Builder.h"

#include "llvm/ADT/STLExtras.h"

namespace attoc::air {

namespace {

bool isComparison(Op op) {
  return (op >= Op::Eq && op <= Op::ULe) || op == Op::FEq || op == Op::FLt;
}

} // namespace

Value Builder::append(Instruction instruction) {
  Type type = instruction.result.type();
  if (effectOf(instruction.op) == Effect::Pure)
    if (std::optional<Value> folded = fold(instruction.op, type, instruction.operands))
      return *folded;

  bool isSideExit = instruction.op >= Op::Guard && instruction.op <= Op::Expect;
  if (isSideExit && instruction.operands[0] == Value::i1(true))
    return {};

  Block &block = function.blocks[current];
  if (type != Type::Void)
    instruction.result = Value::result(type, block.valueCount++);
  instruction.location = location;
  return block.instructions.emplace_back(std::move(instruction)).result;
}

Value Builder::emit(Op op, Type result, llvm::ArrayRef<Value> operands) {
  return append({.op = op, .result = Value::result(result, 0), .operands{operands}});
}

bool Builder::isTerminated() const {
  const std::vector<Instruction> &instructions = function.blocks[current].instructions;
  return !instructions.empty() && effectOf(instructions.back().op) == Effect::Ends;
}

Value Builder::get(RegisterId reg) {
  Type type = module.registerOf(function, reg).type;
  return append({.op = Op::Get, .result = Value::result(type, 0), .registers = {reg}});
}

void Builder::set(RegisterId reg, Value value) {
  append({.op = Op::Set, .operands = {value}, .registers = {reg}});
}

Value Builder::binary(Op op, Value left, Value right) {
  return emit(op, isComparison(op) ? Type::I1 : left.type(), {left, right});
}

Value Builder::binary(Op op, Value left, int64_t right) {
  return binary(op, left, Value::integer(left.type(), right));
}

Value Builder::unary(Op op, Value operand) { return emit(op, operand.type(), {operand}); }

Value Builder::convert(Op op, Value value, Type type) {
  return value.type() == type ? value : emit(op, type, {value});
}

Value Builder::convertNumber(Value value, Type type) {
  if (value.type() == type || type == Type::I32)
    return convert(Op::Wrap, value, type);
  return convert(Op::FCast, isFloat(value.type()) ? value : convert(Op::IToF, value, Type::F64),
                 type);
}

Value Builder::select(Value condition, Value ifTrue, Value ifFalse) {
  return emit(Op::Select, ifTrue.type(), {condition, ifTrue, ifFalse});
}

Value Builder::fallback(Value condition, Value fast, Value slow) {
  return emit(Op::Fallback, fast.type(), {condition, fast, slow});
}

Value Builder::load(MemoryId memory, Value index) {
  return append({.op = Op::Load,
                 .result = Value::result(module.memories[memory].element, 0),
                 .operands = {index},
                 .symbol = indexOf(memory)});
}

void Builder::store(MemoryId memory, Value index, Value value) {
  append({.op = Op::Store, .operands = {index, value}, .symbol = indexOf(memory)});
}

Value Builder::addressOf(MemoryId memory) {
  return append({.op = Op::Addr, .result = Value::result(Type::Ptr, 0), .symbol = indexOf(memory)});
}

void Builder::call(FunctionId callee) { append({.op = Op::Call, .symbol = indexOf(callee)}); }

void Builder::gosub(BlockId routine, llvm::ArrayRef<Value> returnAddress) {
  append({.op = Op::Gosub, .operands{returnAddress}, .targets = {routine}});
}

Value Builder::runtime(const Extern &callee, llvm::ArrayRef<Value> arguments) {
  return append({.op = Op::Runtime,
                 .result = Value::result(callee.result, 0),
                 .operands{arguments},
                 .symbol = indexOf(module.declare(callee))});
}

Value Builder::runtimeHere(const Extern &callee, llvm::ArrayRef<Value> arguments) {
  const Position &position = location.position;
  llvm::SmallVector<Value> all = {
      text(module.files.empty() ? "" : module.files[indexOf(position.file)]),
      Value::i32(position.line)};
  llvm::append_range(all, arguments);
  return runtime(callee, all);
}

void Builder::guard(Value condition, BlockId otherwise) {
  append({.op = Op::Guard, .operands = {condition}, .targets = {otherwise}});
}

void Builder::check(Value condition, llvm::StringRef message) {
  if (condition != Value::i1(true))
    append({.op = Op::Check, .operands = {condition}, .symbol = indexOf(module.text(message))});
}

void Builder::expect(Value condition, DeoptReason reason) {
  append({.op = Op::Expect, .operands = {condition}, .symbol = indexOf(reason)});
}

void Builder::jump(BlockId target) { append({.op = Op::Jump, .targets = {target}}); }

void Builder::branch(Value condition, BlockId ifTrue, BlockId ifFalse) {
  if (condition.isConstant())
    jump(condition.bits() ? ifTrue : ifFalse);
  else
    append({.op = Op::Branch, .operands = {condition}, .targets = {ifTrue, ifFalse}});
}

void Builder::switchOn(Value value, BlockId otherwise,
                       llvm::ArrayRef<std::pair<int64_t, BlockId>> cases) {
  Instruction instruction = {.op = Op::Switch, .operands = {value}, .targets = {otherwise}};
  for (auto [number, target] : cases) {
    Value constant = Value::integer(value.type(), number);
    if (constant == value)
      return jump(target);
    instruction.operands.push_back(constant);
    instruction.targets.push_back(target);
  }
  if (value.isConstant() || cases.empty())
    return jump(otherwise);
  append(std::move(instruction));
}

void Builder::fail(llvm::StringRef message) {
  check(Value::i1(false), message);
  unreachable();
}

} // namespace attoc::air
