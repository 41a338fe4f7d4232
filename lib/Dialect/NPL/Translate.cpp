// Turns a version (Version.h) into a function. An optimised program has two. `main` is speculative.
// To deoptimise, it writes its registers back to memory and calls `general`, which starts at any
// slot and finishes the run.

#include "Prediction.h"
#include "Version.h"

#include "attoc/AIR/Builder.h"
#include "attoc/AIR/Runtime.h"
#include "attoc/Support/SourceManager.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;
using namespace attoc::air;

namespace attoc::npl {
namespace {

/// The state that both functions share.
struct MachineState {
  MachineState(const Program &program, Module &module) {
    a = module.addRegister({"A", Type::I8, Register::Role::Named, /*isUnsigned=*/true});
    carry = module.addRegister({"carry", Type::I1});
    slot = module.addRegister({"slot", Type::I8});
    StringRef data = toStringRef(ArrayRef(program.image).take_front(cellCount));
    cells = module.memories.add({.name = "M",
                                 .element = Type::I8,
                                 .size = cellCount,
                                 .bytes = data.rtrim('\0').str(),
                                 .isUnsigned = true,
                                 .isNamed = true});
  }

  RegisterId a;
  RegisterId carry; ///< False, except between an instruction and a test of its carry.
  RegisterId slot;  ///< Where to go on, when the version has no step for that.
  MemoryId cells;
};

/// The longest row of cells that are not in a set: its first, and its length.
std::pair<unsigned, unsigned> widestGap(const CellSet &set) {
  std::pair<unsigned, unsigned> widest;
  for (unsigned cell = 0, length = 0; cell < cellCount; ++cell) {
    length = set[cell] ? 0 : length + 1;
    if (length > widest.second)
      widest = {cell + 1 - length, length};
  }
  return widest;
}

class Translator {
public:
  Translator(const Program &program, const SourceManager &sources, const MachineState &machine,
             const Version &version, Module &module, Function &function)
      : program(program), end(program.end()), sources(sources), machine(machine), version(version),
        b(module, function), blocks(version.steps.size()) {
    b.moveTo(function.addBlock("start"));
    function.position = positionOf(0);
  }

  /// For a version that has entries.
  void translateFromAnySlot() {
    llvm::SmallVector<std::pair<int64_t, BlockId>> cases;
    for (unsigned slot = 0; slot < end; ++slot)
      cases.emplace_back(slot, edgeTo(version.entries[slot]));
    detour = b.function.addBlock("dispatch");
    b.jump(*detour);
    b.moveTo(*detour);
    b.location = {};
    BlockId pastEnd = edgeTo(version.entries[end]);
    b.switchOn(b.get(machine.slot), pastEnd, cases);
    translateSteps();
  }

  /// Tells whether the function can call `general`.
  bool translateSpeculative(FunctionId general) {
    for (unsigned cell : cellsOf(version.inRegisters))
      if (RegisterId reg = registerOf(cell); program.image[cell] != 0)
        b.set(reg, Value::i8(program.image[cell]));
    b.jump(edgeTo(0));
    translateSteps();
    if (!detour)
      return false;

    b.moveTo(*detour);
    b.location = {};
    for (unsigned cell : cellsOf(version.inRegisters))
      b.store(machine.cells, Value::i32(cell), b.get(registerOf(cell)));
    b.call(general);
    b.ret();
    return true;
  }

private:
  // Control flow.

  Position positionOf(unsigned slot) const {
    if (slot < program.statements.size())
      return sources.position(program.statements[slot]);
    return {.line = slot + 1, .column = 1};
  }

  BlockId blockOf(StepId id) {
    if (!blocks[id]) {
      unsigned slot = version.steps[id].slot;
      blocks[id] = b.function.addBlock(slot == end ? "end" : "slot" + std::to_string(slot));
      pending.push_back(id);
    }
    return *blocks[id];
  }

  /// The cells that must be loaded on the way from the present step to another.
  CellSet newlyCached(StepId id) const {
    return version.steps[id].cached & ~(step ? step->cached : CellSet());
  }

  BlockId edgeTo(StepId id) {
    const Step &to = version.steps[id];
    bool entersCopy =
        to.unversioned && !(step && step->unversioned && step->before.cells == to.before.cells);
    if (newlyCached(id).none() && !entersCopy)
      return blockOf(id);
    BlockId present = b.block();
    BlockId edge = b.function.addBlock("to.slot" + std::to_string(to.slot));
    b.moveTo(edge);
    loadRegisters(newlyCached(id));
    if (entersCopy)
      guardConstants(to.before, blockOf(*to.unversioned));
    b.jump(blockOf(id));
    b.moveTo(present);
    return edge;
  }

  void guardConstants(const Knowledge &constants, BlockId otherwise) {
    for (unsigned cell : cellsOf(constants.known()))
      b.guard(b.binary(Op::Eq, b.load(machine.cells, Value::i32(cell)), *constants.cells[cell]),
              otherwise);
  }

  BlockId addBlock(StringRef role) {
    return b.function.addBlock(("slot" + Twine(step->slot) + "." + role).str());
  }

  /// Where to go, with `slot` set, when the version does not cover what happens.
  BlockId detourBlock() {
    if (!detour)
      detour = b.function.addBlock("deoptimise");
    return *detour;
  }

  void translateSteps() {
    std::vector<unsigned> waysIn = version.countWaysIn();
    // NOLINTNEXTLINE(modernize-loop-convert): each step may lengthen the list.
    for (size_t done = 0; done < pending.size(); ++done) {
      StepId id = pending[done];
      b.moveTo(*blocks[id]);
      for (translateStep(id); !b.isTerminated();) {
        id = *step->next;
        if (blocks[id] || waysIn[id] > 1) {
          b.jump(edgeTo(id));
        } else {
          loadRegisters(newlyCached(id));
          translateStep(id);
        }
      }
    }
  }

  void translateStep(StepId id) {
    step = &version.steps[id];
    instruction = program.at(step->slot);
    if (step->slot != end) {
      b.location.position = positionOf(step->slot);
      if (!instruction.isJump())
        checkPointer();
      translateInstruction();
    } else if (!step->next) {
      b.location = {};
      b.ret();
    }
  }

  void translateInstruction() {
    switch (instruction.opcode()) {
    case Opcode::Nop:
      return;
    case Opcode::Push:
      return write(operand(), a());
    case Opcode::Pull:
      return b.set(machine.a, read(operand()));
    case Opcode::Add:
      return calculate(Op::Add, read(operand()));
    case Opcode::Sub:
      return calculate(Op::Sub, read(operand()));
    case Opcode::Mul:
      return calculate(Op::Mul, read(operand()));
    case Opcode::Xor:
      return calculate(Op::Xor, read(operand()));
    case Opcode::And:
      return calculate(Op::And, read(operand()));
    case Opcode::Or:
      return calculate(Op::Or, read(operand()));
    case Opcode::Shr:
      return calculate(Op::LShr, operand());
    case Opcode::Shl:
      return calculate(Op::Shl, operand());
    case Opcode::Div:
      return divide(Op::UDiv);
    case Opcode::Mod:
      return divide(Op::URem);
    case Opcode::Jmp:
    case Opcode::Jc:
    case Opcode::Jnc:
    case Opcode::Jz:
    case Opcode::Jnz:
    case Opcode::Jo:
    case Opcode::Je:
      return jump();
    case Opcode::In:
      return input(rt::atto_npl_read_number());
    case Opcode::Ain:
      return input(rt::atto_npl_read_character());
    case Opcode::Chr:
      return print(rt::atto_print_byte(), read(operand()));
    case Opcode::Out:
      return print(rt::atto_npl_print_hex(), read(operand()));
    case Opcode::Hlt:
      print(rt::atto_npl_print_exit_code(), operand());
      return b.ret();
    case Opcode::Set:
      return write(Value::i8(instruction.first), Value::i8(instruction.second));
    case Opcode::Drop:
      return write(operand(), Value::i8(0));
    case Opcode::Callptr:
      return write(operand(), Value::i8(returnSlotOf(step->slot)));
    case Opcode::Cpy:
      return write(Value::i8(instruction.second), read(Value::i8(instruction.first)));
    case Opcode::Mov:
      write(Value::i8(instruction.second), read(Value::i8(instruction.first)));
      return write(Value::i8(instruction.first), Value::i8(0));
    case Opcode::Unknown:
      return b.fail("unknown instruction code 0x" + utohexstr(instruction.code, true, 2));
    }
  }

  void jump() {
    bool isDirect = step->before.valueOf(instruction).has_value();
    if (instruction.opcode() != Opcode::Jmp) {
      BlockId taken = isDirect ? edgeTo(step->targets.front().second) : addBlock("taken");
      branch(taken, edgeTo(*step->next));
      if (isDirect)
        return;
      b.moveTo(taken);
    }

    if (isDirect)
      return b.jump(edgeTo(step->targets.front().second));
    checkPointer();
    Value target = read(operand());
    llvm::SmallVector<std::pair<int64_t, BlockId>> cases;
    for (auto [slot, id] : step->targets)
      cases.emplace_back(slot, edgeTo(id));
    b.set(machine.slot, target);
    if (cases.size() != 1)
      return b.switchOn(target, detourBlock(), cases);
    // Unlike a switch, a guard tells LLVM which way is the usual one.
    b.guard(b.binary(Op::Eq, target, cases.front().first), detourBlock());
    b.jump(cases.front().second);
  }

  void branch(BlockId taken, BlockId next) {
    Opcode opcode = instruction.opcode();
    bool isNegated = is_contained({Opcode::Jnc, Opcode::Jnz, Opcode::Je}, opcode);
    auto [ifSet, ifClear] = isNegated ? std::pair(next, taken) : std::pair(taken, next);
    if (opcode == Opcode::Jz || opcode == Opcode::Jnz)
      return b.branch(b.binary(Op::Eq, a(), 0), ifSet, ifClear);
    if (!instruction.testsCarry())
      return b.branch(b.binary(Op::Ne, b.binary(Op::And, a(), 1), 0), ifSet, ifClear);

    Value carry = b.get(machine.carry);
    b.set(machine.carry, Value::i1(false));
    if (!version.seldomCarries[step->slot])
      return b.branch(carry, ifSet, ifClear);
    b.guard(b.negate(carry), ifSet);
    b.jump(ifClear);
  }

  // Cells.

  Value operand() {
    Value number = Value::i8(instruction.first);
    return instruction.isPointer() ? read(number) : number;
  }

  /// Deoptimises if the instruction's pointer reaches a cell that it must not. Arrays
  /// mostly lie in the widest gap between those cells, and LLVM can often prove that a loop stays
  /// inside it. Any other cell is looked up in a table.
  void checkPointer() {
    const CellSet &forbidden = version.forbiddenTo(instruction);
    // A known pointer is as good as a name: the version has followed it.
    if (step->before.operandOf(instruction) || step->isPointerSafe ||
        instruction.shape() == Shape::Value || forbidden.none())
      return;
    BlockId lookUp = addBlock("lookUp");
    BlockId allowed = addBlock("allowed");
    auto [first, size] = widestGap(forbidden);
    b.guard(b.binary(Op::ULt, b.binary(Op::Sub, operand(), first), size), lookUp);
    b.jump(allowed);

    b.moveTo(lookUp);
    BlockId failed = addBlock("failed");
    b.guard(isOutside(forbidden, operand()), failed);
    b.jump(allowed);

    // General code does the instruction over. A jump comes here only once it is taken.
    b.moveTo(failed);
    b.set(machine.slot, Value::i8(step->slot));
    b.set(machine.carry, Value::i1(instruction.opcode() == Opcode::Jc));
    b.jump(detourBlock());
    b.moveTo(allowed);
  }

  Value isOutside(const CellSet &set, Value cell) {
    std::string bytes(cellCount, 0);
    for (unsigned member : cellsOf(set))
      bytes[member] = 1;
    auto [table, isNew] = tables.try_emplace(bytes);
    if (isNew)
      table->second =
          b.module.memories.add({"cellSet", Type::I8, cellCount, Memory::Storage::Constant, bytes});
    return b.binary(Op::Eq, b.load(table->second, widen(cell)), 0);
  }

  RegisterId registerOf(unsigned cell) {
    if (!registers[cell])
      registers[cell] = b.function.addLocal({"M" + std::to_string(cell), Type::I8});
    return *registers[cell];
  }

  bool hasRegister(Value cell) const {
    return cell.isConstant() && (version.inRegisters[cell.bits()] || step->cached[cell.bits()]);
  }

  void loadRegisters(const CellSet &cells) {
    for (unsigned cell : cellsOf(cells))
      b.set(registerOf(cell), b.load(machine.cells, Value::i32(cell)));
  }

  Value read(Value cell) {
    if (Byte known = cell.isConstant() ? step->before.cells[cell.bits()] : std::nullopt)
      return Value::i8(*known);
    return hasRegister(cell) ? b.get(registerOf(cell.bits())) : b.load(machine.cells, widen(cell));
  }

  void write(Value cell, Value value) {
    if (hasRegister(cell))
      b.set(registerOf(cell.bits()), value);
    if (!cell.isConstant() || !version.inRegisters[cell.bits()])
      b.store(machine.cells, widen(cell), value);
    if (!cell.isConstant())
      reloadIfHit(cell);
  }

  /// A store through a pointer may have hit a cached cell, or a versioned loop's constant.
  void reloadIfHit(Value cell) {
    CellSet stale = step->cached & ~version.guarded;
    CellSet exposed = step->unversioned ? stale | step->before.known() : stale;
    if (exposed.none())
      return;
    BlockId reload = addBlock("reload");
    BlockId stored = addBlock("stored");
    b.guard(isOutside(exposed, cell), reload);
    b.jump(stored);

    b.moveTo(reload);
    loadRegisters(stale);
    if (step->unversioned) {
      b.set(machine.slot, Value::i8(step->slot + 1));
      guardConstants(step->before, detourBlock());
    }
    b.jump(stored);
    b.moveTo(stored);
  }

  Value widen(Value byte) { return b.convert(Op::ZExt, byte, Type::I32); }

  // Arithmetic.

  Value a() { return b.get(machine.a); }

  void calculate(Op op, Value right) {
    Value left = a();
    Value result = b.binary(op, left, right);
    b.set(machine.a, result);
    if (instruction.canCarry() && program.at(step->slot + 1).testsCarry())
      b.set(machine.carry, carryOf(op, left, right, result));
  }

  Value carryOf(Op op, Value left, Value right, Value result) {
    if (op == Op::Add)
      return b.binary(Op::ULt, result, left);
    if (op == Op::Sub)
      return b.binary(Op::ULt, left, right);
    if (op == Op::Shl)
      return b.binary(Op::Ne, b.binary(Op::LShr, result, right), left);
    Value wideLeft = widen(left);
    return b.binary(Op::ULt, Value::i32(UINT8_MAX), b.binary(Op::Mul, wideLeft, widen(right)));
  }

  void divide(Op op) {
    Value divisor = read(operand());
    Value dividend = a();
    Value result = b.binary(op, dividend, divisor);
    b.set(machine.a, b.select(b.binary(Op::Eq, divisor, 0), dividend, result));
  }

  // Input and output.

  void input(const Extern &reader) {
    Value cell = operand();
    Value answer = b.runtimeHere(reader, {widen(read(cell))});
    write(cell, b.convert(Op::Trunc, answer, Type::I8));
  }

  void print(const Extern &printer, Value byte) { b.runtime(printer, {widen(byte)}); }

  const Program &program;
  unsigned end;
  const SourceManager &sources;
  const MachineState &machine;
  const Version &version;
  Builder b;

  std::array<std::optional<RegisterId>, cellCount> registers;
  StringMap<MemoryId> tables; ///< By their bytes.
  std::optional<BlockId> detour;
  std::vector<std::optional<BlockId>> blocks; ///< By StepId, for the steps that start one.
  std::vector<StepId> pending;                ///< The same steps, in order.

  const Step *step = nullptr;
  Instruction instruction;
};

} // namespace

Module translate(const Program &program, const SourceManager &sources, bool optimise) {
  Module module = {};
  module.files = sources.names();
  MachineState machine(program, module);
  FunctionId main = module.functions.add({"main", Function::Kind::Main});
  auto translator = [&](const Version &version, FunctionId id) {
    return Translator(program, sources, machine, version, module, module.functions[id]);
  };
  if (!optimise) {
    translator(makeBaseline(program), main).translateFromAnySlot();
    return module;
  }

  Prediction prediction(program);
  FunctionId general = module.functions.add({"general", Function::Kind::Region});
  if (translator(makeSpeculative(program, prediction), main).translateSpeculative(general))
    translator(makeGeneral(program, prediction), general).translateFromAnySlot();
  else
    module.functions.pop_back();
  return module;
}

} // namespace attoc::npl
