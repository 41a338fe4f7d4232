#include "Translation/Translate.h"

#include "Analysis/DataObjects.h"
#include "Analysis/DeadRegisters.h"
#include "Translation/Translator.h"

#include "attoc/AIR/Runtime.h"

#include <cmath>

using namespace attort::atto24;

namespace attoc::atto24 {

using air::BlockId;
using air::DeoptReason;
using air::Op;
using air::Type;
using air::Value;

namespace {

/// Where a routine that was called by hand has jumped back to. It follows the machine's registers.
constexpr air::RegisterId returnedTo = {static_cast<uint32_t>(Register::N) + 1, false};

void addRegisters(air::Module &module) {
  using enum air::Register::Role;
  constexpr Type types[] = {Type::I32, Type::F32, Type::F64};
  // SP only keeps the others' numbers as the interpreter has them.
  for (const RegisterInfo &info : registers)
    module.addRegister({std::string(info.name), types[air::indexOf(info.type)],
                        info.reg == Register::SP    ? Hidden
                        : info.reg == Register::SBP ? Cursor
                                                    : State});
  module.addRegister({"Z", Type::I1, State});
  module.addRegister({"N", Type::I1, State});
}

std::vector<air::Span> findWatched(const Image &image, const Code &code) {
  llvm::BitVector cells(code.compiled.size());
  for (unsigned address : code.compiled.set_bits())
    cells.set(address, decode(image, address).value().end());
  cells.reset(code.changeable);
  std::vector<air::Span> spans;
  for (unsigned cell : cells.set_bits()) {
    if (spans.empty() || spans.back().end != cell)
      spans.push_back({cell, cell});
    ++spans.back().end;
  }
  return spans;
}

/// Speculation only saves time in code that runs again, and that touches memory or calls by hand.
bool repaysSpeculation(const Image &image, const Code &code, const CallsByHand &callsByHand) {
  bool repeats = false;
  bool gains = !callsByHand.empty();
  for (unsigned address : code.compiled.set_bits()) {
    Decoded instruction = decode(image, address).value();
    repeats |= instruction.hasTarget() &&
               (instruction.opcode() == Opcode::Call || !(instruction.target() > address));
    gains |= instruction.opcode() == Opcode::Read || instruction.opcode() == Opcode::Write ||
             isInlinedArrayCall(instruction);
  }
  return repeats && gains;
}

bool isFiniteForSure(Value value) {
  return value.type() == Type::I32 || (value.isConstant() && std::isfinite(value.asDouble()));
}

} // namespace

void Translator::run() {
  for (unsigned address : code.leaders.set_bits()) {
    blocks[address] = addBlock(address);
    builder.function.blocks.back().isEntry = code.entries[address];
  }
  for (unsigned address : code.leaders.set_bits())
    translateBlock(address);
}

/// It is named after the label that it follows.
BlockId Translator::addBlock(Address address) {
  auto after = llvm::partition_point(image.labels,
                                     [&](const Name &label) { return label.address <= address; });
  std::string name = after != image.labels.begin()              ? std::prev(after)->text
                     : image.statements.empty() && address != 0 ? "at" + std::to_string(address)
                                                                : "start";
  return builder.function.blocks.add({.name = std::move(name), .span = {address, address}});
}

BlockId Translator::blockAt(Address address) {
  auto [found, isNew] = blocks.try_emplace(address);
  if (isNew) {
    BlockId present = builder.block();
    builder.moveTo(found->second = addBlock(address));
    builder.deopt(Value::i32(address));
    builder.moveTo(present);
  }
  return found->second;
}

void Translator::translateBlock(Address address) {
  builder.moveTo(spanned = blocks[address]);
  hasCompared = false;
  while (!builder.isTerminated()) {
    const Statement *statement = image.statementAt(address);
    builder.location = {statement ? statement->position : Position(), address};
    if (!code.compiled[address])
      return builder.deopt(Value::i32(address));
    instruction = decode(image, address).value();
    translate();
    address = builder.function.blocks[spanned].span.end = instruction.end();
    if (!builder.isTerminated() && code.leaders[address])
      builder.jump(blocks[address]);
  }
}

void Translator::moveOnTo(BlockId block) {
  builder.function.blocks[spanned].span.end = instruction.end();
  builder.moveTo(spanned = block);
  hasCompared = false;
}

void Translator::translate() {
  switch (Opcode opcode = instruction.opcode()) {
  case Opcode::Nop:
    get(Register::A); // Something must carry its line to a debugger.
    break;
  case Opcode::Add:
  case Opcode::Sub:
  case Opcode::AddF:
  case Opcode::SubF:
  case Opcode::MulF:
  case Opcode::Div:
  case Opcode::Mod:
  case Opcode::And:
  case Opcode::Or:
  case Opcode::Xor:
    return translateArithmetic();
  case Opcode::Mul:
    return translateMultiply();
  case Opcode::Not:
    return set(Register::A, builder.binary(Op::Xor, as(Type::I32, operand(0)), -1));
  case Opcode::Inc:
  case Opcode::Dec: {
    Value old = operand(0);
    Value step = as(old.type(), Value::i32(opcode == Opcode::Inc ? 1 : -1));
    return store(0, builder.binary(old.type() == Type::I32 ? Op::Add : Op::FAdd, old, step));
  }
  case Opcode::Cp:
    return store(1, operand(0));
  case Opcode::Mov:
    store(1, operand(0));
    return store(0, Value::i32(0));
  case Opcode::Cmp:
    return translateCompare();
  case Opcode::Read:
    return readInto(1, asAddress(operand(0)));
  case Opcode::Write: {
    Value value = operand(0);
    return storeCell(asAddress(operand(1)), value);
  }
  case Opcode::Push:
    builder.emit(Op::StackPush, Type::Void, as(Type::F64, operand(0)));
    return set(Register::SBP, builder.binary(Op::Add, get(Register::SBP), 1));
  case Opcode::Pop: {
    Value popped = builder.emit(Op::StackPop, Type::F64);
    set(Register::SBP, builder.binary(Op::Sub, get(Register::SBP), 1));
    return store(0, popped);
  }
  case Opcode::Jmp:
  case Opcode::Call:
    return goToTarget();
  case Opcode::Jz:
  case Opcode::Jnz:
  case Opcode::Jlt:
  case Opcode::Jg:
    return translateBranch();
  case Opcode::Ret:
    return builder.ret();
  case Opcode::Exit:
    builder.runtime(rt::atto_exit());
    return builder.unreachable();
  case Opcode::SetErrAddr:
    builder.runtime(rt::atto24_set_handler(), as(Type::I32, operand(0)));
    break;
  case Opcode::Sys:
    return translateSystemCall();
  case Opcode::Bp:
  case Opcode::Int:
    llvm_unreachable("discovery leaves these to the interpreter");
  }
}

void Translator::translateArithmetic() {
  Value a = operand(0);
  Value b = operand(1);
  auto compute = [&](Register result, Op op, Type type) {
    Value left = as(type, a);
    set(result, builder.binary(op, left, as(type, b)));
  };
  bool areInts = a.type() == Type::I32 && b.type() == Type::I32;
  switch (instruction.opcode()) {
  case Opcode::Add:
    return areInts ? compute(Register::A, Op::Add, Type::I32)
                   : compute(Register::A, Op::FAdd, Type::F64);
  case Opcode::Sub:
    return areInts ? compute(Register::A, Op::Sub, Type::I32)
                   : compute(Register::A, Op::FSub, Type::F64);
  case Opcode::AddF:
    return compute(Register::F, Op::FAdd, Type::F32);
  case Opcode::SubF:
    return compute(Register::F, Op::FSub, Type::F32);
  case Opcode::MulF:
    return compute(Register::F, Op::FMul, Type::F32);
  case Opcode::Div:
    return compute(Register::F, Op::FDiv, Type::F64);
  case Opcode::Mod:
    return compute(Register::F, Op::FRem, Type::F64);
  case Opcode::And:
    return compute(Register::A, Op::And, Type::I32);
  case Opcode::Or:
    return compute(Register::A, Op::Or, Type::I32);
  default:
    return compute(Register::A, Op::Xor, Type::I32);
  }
}

/// The product of int registers and whole numbers is exact, however large.
void Translator::translateMultiply() {
  auto factor = [&](size_t index) {
    Value value = operand(index);
    if (!code.changeable[instruction.addressOf(index)])
      return value;
    Value whole = as(Type::I32, value);
    builder.expect(builder.binary(Op::FEq, as(Type::F64, whole), value), DeoptReason::Operand);
    return whole;
  };
  auto isWhole = [](Value value) {
    return value.type() == Type::I32 ||
           (value.isConstant() && std::trunc(value.asDouble()) == value.asDouble());
  };
  Value a = factor(0);
  Value b = factor(1);
  Type type = isWhole(a) && isWhole(b) ? Type::I32 : Type::F64;
  a = as(type, a);
  set(Register::A, builder.binary(type == Type::I32 ? Op::Mul : Op::FMul, a, as(type, b)));
}

/// The flags are those of a - b, which differ from a comparison's only for equal infinities.
void Translator::translateCompare() {
  hasCompared = true;
  Value a = operand(0);
  Value b = operand(1);
  if (a.type() == Type::I32 && b.type() == Type::I32) {
    set(Register::Z, builder.binary(Op::Eq, a, b));
    return set(Register::N, builder.binary(Op::SLt, a, b));
  }
  bool isOneFinite = isFiniteForSure(a) || isFiniteForSure(b);
  a = as(Type::F64, a);
  b = as(Type::F64, b);
  set(Register::Z, isOneFinite
                       ? builder.binary(Op::FEq, a, b)
                       : builder.binary(Op::FEq, builder.binary(Op::FSub, a, b), Value::f64(0)));
  set(Register::N, builder.binary(Op::FLt, a, b));
}

/// A comparison that sets N clears Z. Saying so saves a counting loop from keeping Z for its exits.
BlockId Translator::clearZeroOnWayTo(Address target) {
  BlockId present = builder.block();
  BlockId way = addBlock(target);
  builder.moveTo(way);
  set(Register::Z, Value::i1(false));
  builder.jump(blockAt(target));
  builder.moveTo(present);
  return way;
}

void Translator::translateBranch() {
  Opcode opcode = instruction.opcode();
  std::optional<Address> target =
      code.changeable[instruction.addressOf(0)] ? std::nullopt : instruction.target();
  BlockId taken = target ? blockAt(*target) : addBlock(instruction.address);
  BlockId next = blockAt(instruction.end());
  if (target && *target <= instruction.address && opcode == Opcode::Jlt && hasCompared)
    taken = clearZeroOnWayTo(*target);
  bool testsZero = opcode == Opcode::Jz || opcode == Opcode::Jnz;
  bool jumpsIfOn = opcode == Opcode::Jz || opcode == Opcode::Jlt;
  builder.branch(get(testsZero ? Register::Z : Register::N), jumpsIfOn ? taken : next,
                 jumpsIfOn ? next : taken);
  if (!target) {
    builder.moveTo(taken);
    goToTarget();
  }
}

void Translator::goToTarget() {
  Value address = asAddress(operand(0));
  if (address.isConstant() && address.bits() < maxCells)
    return goTo(address.bits());
  if (!callsByHand.empty() && llvm::binary_search(code.possibleReturns, instruction.address))
    returnByHand(address);

  std::vector<Address> targets = code.computedTargets.lookup(instruction.address);
  if (std::optional<Address> first = instruction.target();
      first && !llvm::is_contained(targets, *first))
    targets.push_back(*first);
  BlockId present = builder.block();
  std::vector<std::pair<int64_t, BlockId>> cases;
  for (Address target : targets) {
    bool isCall = instruction.opcode() == Opcode::Call;
    builder.moveTo(
        cases.emplace_back(target, isCall ? addBlock(instruction.address) : blockAt(target))
            .second);
    if (isCall)
      goTo(target);
  }
  BlockId elsewhere = addBlock(instruction.address);
  builder.moveTo(elsewhere);
  builder.deopt(Value::i32(instruction.address), DeoptReason::Jump);
  builder.moveTo(present);
  builder.switchOn(address, elsewhere, cases);
}

void Translator::goTo(Address target) {
  if (auto found = callsByHand.find(instruction.address); found != callsByHand.end())
    return callByHand(target, found->second);
  if (instruction.opcode() == Opcode::Call)
    builder.gosub(blockAt(std::exchange(target, instruction.end())), Value::i32(instruction.end()));
  builder.jump(blockAt(target));
}

void Translator::callByHand(Address target, Address returnPoint) {
  builder.gosub(blockAt(target), Value::i32(attort::noReturnAddress));
  BlockId present = builder.block();
  BlockId elsewhere = addBlock(instruction.address);
  builder.moveTo(elsewhere);
  builder.deopt(builder.get(returnedTo), DeoptReason::Return);
  builder.moveTo(present);
  builder.guard(builder.binary(Op::Eq, builder.get(returnedTo), returnPoint), elsewhere);
  builder.jump(blockAt(returnPoint));
}

/// A jump that fails must do so here, and not in the caller.
void Translator::returnByHand(Value address) {
  builder.expect(builder.binary(Op::ULt, address, std::ssize(image.cells)), DeoptReason::Jump);
  builder.set(returnedTo, address);
  builder.emit(Op::JumpBack);
}

std::vector<int32_t> translateCode(const Image &image, bool maySpeculate, air::Module &module) {
  Code code = discoverCode(image);
  module.machine.value().watched = findWatched(image, code);
  module.machine.value().data = findDataObjects(image, code);
  addRegisters(module);

  auto addTier = [&](bool isSpeculative, const CallsByHand &callsByHand) {
    air::Function function = {"start", air::Function::Kind::Osr};
    function.isSpeculative = isSpeculative;
    if (!callsByHand.empty())
      module.addRegister({"returned.to", Type::I32});
    Translator(image, code, callsByHand, module, function).run();
    module.functions.add(std::move(function));
  };
  DeadRegisters dead;
  if (maySpeculate)
    if (CallsByHand found = findCallsByHand(image, code); repaysSpeculation(image, code, found)) {
      addTier(true, found);
      dead = findDeadRegisters(image, code);
    }
  module.machine.value().deadRegisters = std::move(dead.before);
  addTier(false, CallsByHand());
  return dead.handlers;
}

} // namespace attoc::atto24
