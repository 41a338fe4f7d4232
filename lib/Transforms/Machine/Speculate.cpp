// Acts on the predictions of CellKinds. In either tier, each access is told which kind to be quick
// for. The speculative tier goes further, behind guards:
//
// - Where only ints are predicted, it handles nothing else. A read into a float register is then
//   known to be whole, so narrow-numbers can keep that register in an integer.
// - A variable moves out of the machine's memory, to a place of one fixed type. It needs no test,
//   and no computed address can alias it, so it can stay in a register through a loop.
// - If only ints are predicted to go to the data stack in memory, it holds ints.
//
// Needs the stack promoted, since a guard takes the exit of its access.
#include "Passes.h"
#include "Rewrite.h"

#include "attoc/AIR/Runtime.h"
#include "attoc/AIR/SharedData.h"
#include "attoc/Analysis/CellKinds.h"

#include <map>

namespace attoc::air {

namespace {

/// The tables that abi/Bridge.h describes.
class Variables {
public:
  struct Place {
    MemoryId memory;
    int32_t index;
  };

  explicit Variables(Module &module)
      : module(module), memories{exportArray(module, ATTO_SHARED(atto_int_variables), 0),
                                 exportArray(module, ATTO_SHARED(atto_single_variables), 0),
                                 exportArray(module, ATTO_SHARED(atto_double_variables), 0)} {}

  Place placeOf(uint32_t address, CellKind kind) {
    MemoryId memory = memories[indexOf(kind)];
    auto [found, isNew] = indices.try_emplace(address);
    if (isNew) {
      found->second = static_cast<int32_t>(module.memories[memory].size++);
      rows.push_back({static_cast<int32_t>(address), static_cast<int32_t>(kind), found->second});
    }
    return {memory, found->second};
  }

  void exportRows() {
    exportTable(module, ATTO_SHARED(atto_variables), ATTO_SHARED(atto_variable_count), rows);
  }

private:
  Module &module;
  MemoryId memories[3];
  std::map<uint32_t, int32_t> indices;
  std::vector<attort::Variable> rows;
};

class Speculator : Rewriter {
public:
  Speculator(Module &module, Function &function, const CellKinds &kinds, Variables &variables)
      : Rewriter(module, function), kinds(kinds), variables(variables) {}

  void run() {
    for (BlockId id : function.blocks.ids())
      if (llvm::any_of(function.blocks[id].instructions, std::mem_fn(&Instruction::accessesCell)))
        rewrite(id, [&](const Instruction &old) {
          return old.accessesCell() && !old.targets.empty() ? visit(mapped(old)) : keep(old);
        });
    removeUnreachableBlocks(function);
  }

private:
  Value visit(Instruction access) {
    CellKinds::Prediction prediction = kinds.at(access);
    if (const DataObject *variable = kinds.variableOf(access)) {
      prediction.held = prediction.stored = kinds.heldBy(*variable);
      if (function.isSpeculative)
        return useVariable(access, variable->span.begin, prediction.held.kind());
    }
    if (access.hint() == CellHint::OnlyInt)
      return append(std::move(access));
    return access.op == Op::CellLoad ? loadCell(std::move(access), prediction)
                                     : storeCell(std::move(access), prediction);
  }

  Value useVariable(const Instruction &access, uint32_t address, CellKind kind) {
    auto [memory, index] = variables.placeOf(address, kind);
    if (access.op == Op::CellLoad)
      return convertNumber(load(memory, Value::i32(index)), access.result.type());
    store(memory, Value::i32(index), storedAs(kind, access));
    return {};
  }

  /// The value of a store, behind a guard that this kind holds it.
  Value storedAs(CellKind kind, const Instruction &store) {
    Value value = store.operands.back();
    if (value.type() != typeOf(kind) && kind != CellKind::Double)
      guard(emit(kind == CellKind::Int ? Op::FitsInt : Op::FitsSingle, Type::I1,
                 convertNumber(value, Type::F64)),
            store.targets.front());
    return convertNumber(value, typeOf(kind));
  }

  Value add(Instruction access, CellHint hint) {
    access.symbol = indexOf(hint);
    return append(std::move(access));
  }

  Value loadCell(Instruction load, const CellKinds::Prediction &prediction) {
    KindSet held = prediction.held;
    Type type = load.result.type();
    if (!held.hasFractions() && function.isSpeculative) {
      load.result = Value::result(Type::I32, 0);
      return convertNumber(add(std::move(load), CellHint::OnlyInt), type);
    }
    // Where the fields of a record cannot be told apart, the register is the best clue.
    if (!held.hasFractions() || (type == Type::I32 && prediction.suggestsInts()))
      return add(std::move(load), CellHint::Int);
    return add(std::move(load), held.singles ? CellHint::Single : CellHint::Double);
  }

  Value storeCell(Instruction store, const CellKinds::Prediction &prediction) {
    KindSet held = prediction.held;
    KindSet stored = prediction.stored;
    Value value = store.operands.back();
    auto storeAs = [&](CellHint hint) {
      store.operands = {store.operands.front(), storedAs(kindOf(hint), store)};
      return add(std::move(store), hint);
    };
    if (!held.hasFractions() && function.isSpeculative)
      return storeAs(CellHint::OnlyInt);
    bool isSmallConstant = value.isConstant() && stored == KindSet();
    if (held.singles && isSmallConstant && !prediction.suggestsInts())
      return storeAs(CellHint::Single);
    if (value.type() == Type::I32 || !held.hasFractions())
      return add(std::move(store), CellHint::Int);
    if (stored == KindSet{.singles = true} && function.isSpeculative)
      return storeAs(CellHint::Single);
    return add(std::move(store),
               stored.singles || !stored.doubles ? CellHint::Single : CellHint::Double);
  }

  const CellKinds &kinds;
  Variables &variables;
};

/// The stack must stay as it is while the code runs, so the runtime may not be asked about it.
bool mayStackHoldInts(Module &module, const CellKinds &kinds, MemoryId values) {
  bool isUsed = false;
  for (const Function &function : module.functions)
    for (const Block &block : function.blocks)
      for (const Instruction &instruction : block.instructions) {
        if (function.isSpeculative && instruction.op == Op::Runtime &&
            llvm::is_contained({rt::atto_stack_seek().name, rt::atto_stack_size().name},
                               module.externs[instruction.external()].name))
          return false;
        isUsed |=
            function.isSpeculative && instruction.op == Op::Store && instruction.memory() == values;
      }
  return isUsed && !kinds.heldBy(values).hasFractions();
}

/// Each store to the stack follows the guard that there is room, and may take its exit.
void keepIntsOnStack(Module &module, Function &function, MemoryId values) {
  MemoryId ints = importData(module, ATTO_SHARED(atto_stack_ints));
  Rewriter rewriter(module, function);
  BlockId exit = {};
  for (BlockId id : function.blocks.ids())
    rewriter.rewrite(id, [&](const Instruction &old) {
      if (old.op == Op::Guard)
        exit = old.targets.front();
      if ((old.op != Op::Load && old.op != Op::Store) || old.memory() != values)
        return rewriter.keep(old);
      Value index = rewriter.map(old.operands[0]);
      if (old.op == Op::Load)
        return rewriter.convertNumber(
            rewriter.convert(Op::Trunc, rewriter.load(ints, index), Type::I32), Type::F64);
      Value value = rewriter.map(old.operands[1]);
      rewriter.guard(rewriter.emit(Op::FitsInt, Type::I1, value), exit);
      rewriter.store(
          ints, index,
          rewriter.convert(Op::SExt, rewriter.convertNumber(value, Type::I32), Type::I64));
      return Value();
    });
  removeUnreachableBlocks(function);
}

} // namespace

void speculate(Module &module) {
  if (!module.machine)
    return;
  if (!haveSignatures(module))
    preserveRegisters(module);
  MemoryId stack = importData(module, ATTO_SHARED(atto_stack_values));
  CellKinds kinds(module);
  bool stackHoldsInts = mayStackHoldInts(module, kinds, stack);
  exportCount(module, ATTO_SHARED(atto_stack_holds_ints), stackHoldsInts ? 1 : 0);
  Variables variables(module);
  for (Function &function : module.functions) {
    Speculator(module, function, kinds, variables).run();
    if (stackHoldsInts && function.isSpeculative)
      keepIntsOnStack(module, function, stack);
  }
  variables.exportRows();
}

} // namespace attoc::air
