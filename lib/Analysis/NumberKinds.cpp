#include "attoc/Analysis/NumberKinds.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/Support/MathExtras.h"

#include <cmath>

namespace attoc::air {

namespace {

constexpr unsigned mostPatientVisits = 24;
constexpr uint8_t intBits = 31;
constexpr uint8_t doubleBits = 53;
/// A number that moves by 1 at a time is taken to stay this small: it would need days to get out,
/// and years to become inexact.
constexpr uint8_t counterBits = 48;

NumberKind whole(Type type, unsigned bits, bool mayBeMinusZero, bool mayBeNaN) {
  if (bits > doubleBits)
    return NumberKind::any(type);
  return {static_cast<uint8_t>(bits), type == Type::F32 || bits <= NumberKind::singleBits,
          mayBeMinusZero, mayBeNaN};
}

/// Registers have few sizes, so that loops settle at once.
NumberKind inRegister(NumberKind kind) {
  if (kind.bits > counterBits)
    return {NumberKind::notWhole, kind.isSingle};
  kind.bits = kind.bits <= intBits ? intBits : counterBits;
  return kind;
}

NumberKind ofArithmetic(const Instruction &instruction, NumberKind a, NumberKind b) {
  Type type = instruction.result.type();
  if (!a.isWhole() || !b.isWhole())
    return NumberKind::any(type);
  Value right = instruction.operands[1];
  if (instruction.op == Op::FDiv)
    return {.bits = NumberKind::notWhole,
            .isSingle = type == Type::F32,
            .isQuotient = type == Type::F64 && a.bits <= intBits && !a.mayBeNaN &&
                          right.isConstant() && right.asDouble() > 0};
  bool mayBeNaN = a.mayBeNaN || b.mayBeNaN;
  if (instruction.op == Op::FMul)
    return whole(type, a.bits + b.bits, true, mayBeNaN);
  if (instruction.op == Op::FRem)
    return whole(type, std::min(a.bits, b.bits), true,
                 mayBeNaN || !right.isConstant() || right.asDouble() == 0);
  bool isCounting = right.isConstant() && b.bits == 0 && a.bits == counterBits;
  return whole(type, std::max(a.bits, b.bits) + !isCounting,
               a.mayBeMinusZero && (instruction.op == Op::FSub || b.mayBeMinusZero), mayBeNaN);
}

/// An address in one tier.
uint32_t placeOf(const Function &function, uint32_t address) {
  return (2 * address) + function.isSpeculative;
}

} // namespace

NumberKind NumberKind::ofConstant(Value constant) {
  double x = constant.asDouble();
  bool isSingle = constant.type() == Type::F32 || static_cast<float>(x) == x;
  if (std::trunc(x) != x || std::fabs(x) > std::ldexp(1, counterBits))
    return {notWhole, isSingle};
  auto bits = llvm::Log2_64_Ceil(std::max<uint64_t>(static_cast<uint64_t>(std::fabs(x)), 1));
  return {static_cast<uint8_t>(bits), isSingle, x == 0 && std::signbit(x)};
}

NumberKind NumberKind::operator|(const NumberKind &other) const {
  NumberKind both = {std::max(bits, other.bits), isSingle && other.isSingle};
  both.mayBeMinusZero = both.isWhole() && (mayBeMinusZero || other.mayBeMinusZero);
  both.mayBeNaN = both.isWhole() && (mayBeNaN || other.mayBeNaN);
  return both;
}

bool RegisterKinds::merge(const RegisterKinds &other) {
  bool hasChanged = false;
  for (auto [mine, theirs] : llvm::zip(*this, other))
    if (mine != theirs) {
      NumberKind both = mine | theirs;
      hasChanged |= std::exchange(mine, both) != both;
    }
  return hasChanged;
}

NumberKind NumberKinds::Cursor::of(Value value) const {
  return value.isConstant() ? NumberKind::ofConstant(value) : values[value.number()];
}

NumberKind NumberKinds::Cursor::ofResult(const Instruction &instruction) const {
  Type type = instruction.result.type();
  llvm::ArrayRef<Value> operands = instruction.operands;
  switch (instruction.op) {
  case Op::Get:
    return registers[numbers(instruction.reg())];
  case Op::IToF:
    return whole(type, bitsOf(operands[0].type()) - 1, false, false);
  case Op::FCast:
  case Op::FFloor:
  case Op::FAbs: {
    NumberKind kind = of(operands[0]);
    if (instruction.op == Op::FFloor && kind.isQuotient && kind.isSingle)
      return {.bits = intBits, .isSingle = true, .mayBeMinusZero = true};
    kind.isQuotient &= instruction.op == Op::FCast;
    kind.isSingle |= type == Type::F32;
    kind.mayBeMinusZero &= instruction.op != Op::FAbs;
    return kind;
  }
  case Op::FAdd:
  case Op::FSub:
  case Op::FMul:
  case Op::FDiv:
  case Op::FRem:
    return ofArithmetic(instruction, of(operands[0]), of(operands[1]));
  default:
    return NumberKind::any(type);
  }
}

void NumberKinds::Cursor::step(const Instruction &instruction) {
  if (isFloat(instruction.result.type())) {
    values[instruction.result.number()] = ofResult(instruction);
  } else if (instruction.op == Op::Set && isFloat(instruction.operands[0].type())) {
    registers[numbers(instruction.reg())] = inRegister(of(instruction.operands[0]));
  } else if (instruction.op == Op::Call) {
    for (RegisterId reg : analysis.module.functions[instruction.callee()].signature.value().outputs)
      registers[reg.index] = analysis.atReturn(instruction.callee())[reg.index];
  }
}

/// `see(block, instruction, registers)` comes before each instruction.
template <typename See>
BlockStates<RegisterKinds> NumberKinds::solve(FunctionId id, See see) const {
  const Function &function = module.functions[id];
  RegisterNumbers numbers(module, function);
  RegisterKinds entry = atEntry(id);
  entry.resize(numbers.count, inRegister({}));
  return solveForward(function, entry,
                      [&](const Block &block, const RegisterKinds &start, auto flow) {
                        Cursor cursor(*this, numbers, block, start);
                        for (const Instruction &instruction : block.instructions) {
                          see(block, instruction, cursor.registers);
                          for (BlockId target : instruction.targets)
                            flow(target, cursor.registers);
                          cursor.step(instruction);
                        }
                      });
}

BlockStates<RegisterKinds> NumberKinds::atBlocks(FunctionId id) const {
  return solve(id, [](const auto &...) {});
}

/// An OSR function expects the kinds that compiled code has wherever it passes the same address.
void NumberKinds::visit(FunctionId id, FunctionQueue &queue) {
  if (!entries[id] || module.functions[id].kind == Function::Kind::Stub)
    return;
  // A kind that is handed down a long row of calls would need a visit for each. Past some visits,
  // each callee is taken to give back whatever it gets.
  bool isHurried = ++visits[id] > mostPatientVisits;
  solve(id, [&](const Block &block, const Instruction &instruction, const RegisterKinds &kinds) {
    auto shared = [&] {
      return RegisterKinds(kinds.data(), kinds.data() + module.registers.size());
    };
    auto enter = [&](FunctionId other) {
      if (mergeInto(entries[other], shared()))
        queue.add(other);
    };
    if (&instruction == &block.instructions.front() && block.span.end != 0)
      if (auto found = osrEntries.find(placeOf(module.functions[id], block.span.begin));
          found != osrEntries.end())
        enter(found->second);
    auto returnFrom = [&](FunctionId other) {
      if (returns[other].merge(kinds))
        queue.addCallers(other);
    };
    if (instruction.op == Op::Call)
      enter(instruction.callee());
    if (instruction.op == Op::Call && isHurried)
      returnFrom(instruction.callee());
    if (instruction.op == Op::Ret)
      returnFrom(id);
  });
}

NumberKinds::NumberKinds(const Module &module)
    : module(module), entries(module.functions.size()),
      returns(module.functions.size(), RegisterKinds(module.registers.size(), inRegister({}))),
      visits(module.functions.size()) {
  for (FunctionId id : module.functions.ids())
    if (module.functions[id].kind == Function::Kind::Osr)
      osrEntries[placeOf(module.functions[id], entryAddress(module.functions[id]))] = id;
  llvm::DenseSet<uint32_t> passed;
  for (const Function &function : module.functions)
    for (const Block &block : function.blocks)
      if (block.span.begin != entryAddress(function))
        passed.insert(placeOf(function, block.span.begin));

  RegisterKinds zeros(module.registers.size(), inRegister({}));
  RegisterKinds unknown = zeros;
  for (auto [kind, reg] : llvm::zip(unknown, module.registers))
    if (isFloat(reg.type))
      kind = NumberKind::any(reg.type);

  FunctionQueue queue(module);
  auto startFrom = [&](const RegisterKinds &kinds, auto isChosen) {
    for (FunctionId id : module.functions.ids())
      if (!entries[id] && isChosen(module.functions[id])) {
        entries[id] = kinds;
        queue.add(id);
      }
    queue.drain([&](FunctionId id) { visit(id, queue); });
  };
  auto isOsr = [](const Function &function) { return function.kind == Function::Kind::Osr; };
  startFrom(zeros, [&](const Function &function) {
    return function.kind == Function::Kind::Main ||
           (isOsr(function) && entryAddress(function) == 0);
  });
  startFrom(unknown, [&](const Function &function) {
    return isOsr(function) && !passed.contains(placeOf(function, entryAddress(function)));
  });
  startFrom(unknown, [](const Function &) { return true; });
}

} // namespace attoc::air
