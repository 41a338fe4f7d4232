// Keeps the data stack in registers. Where the cursor's place is known, a push or a pop only moves
// values between slots, which are locals; elsewhere the slots go to memory first. A tidy routine
// gets its arguments and gives its results in registers. Every way out of compiled code lists the
// slots that it holds, and so does each call, for when its callee deoptimises.
#include "Passes.h"
#include "Rewrite.h"
#include "attoc/Analysis/StackShape.h"

#include "abi/Bridge.h"
#include "attoc/AIR/Runtime.h"
#include "attoc/AIR/SharedData.h"

#include "llvm/Support/SaveAndRestore.h"

namespace attoc::air {

namespace {

using Summaries = Table<FunctionId, StackSummary>;

/// Follows a function on the assumption that `own` is its summary. `see` is shown each instruction,
/// the shape before it and what must be done first.
template <typename See>
BlockStates<StackShape> followShapes(const Function &function, RegisterId cursor,
                                     const StackSummary &own, const Summaries &summaries, See see) {
  auto walk = [&](const Block &block, StackShape shape, auto flow) {
    shape.startBlock(block);
    for (const Instruction &instruction : block.instructions) {
      Preparation preparation = shape.preparationFor(instruction, own, summaries);
      see(instruction, shape, preparation);
      shape.apply(preparation);
      if (instruction.op == Op::Call && !summaries[instruction.callee()].returns)
        return;
      shape.step(instruction, summaries);
      for (BlockId target : instruction.targets)
        flow(target, shape.atEdge());
    }
  };
  return solveForward(function, StackShape(cursor, static_cast<int32_t>(own.effect.takes)), walk);
}

/// Gives `own` if it holds, and otherwise a summary that claims less.
StackSummary test(const Function &function, RegisterId cursor, const StackSummary &own,
                  const Summaries &summaries) {
  bool isTidy = own.isTidy;
  int32_t missing = 0;
  std::optional<int32_t> gives;
  std::vector<std::pair<BlockId, int32_t>> edges;
  auto see = [&](const Instruction &instruction, const StackShape &shape, Preparation preparation) {
    missing = std::max(missing, preparation.fill);
    isTidy &= preparation.spill == 0 && !preparation.seek && instruction.op != Op::StackSize &&
              (instruction.op != Op::Call || summaries[instruction.callee()].isTidy);
    for (BlockId target : instruction.targets)
      edges.emplace_back(target, shape.depth());
    if (instruction.op == Op::Ret) {
      isTidy &= shape.position() == shape.depth() && shape.depth() <= mostStackArguments &&
                (missing > 0 || gives.value_or(shape.depth()) == shape.depth());
      gives = shape.depth();
    }
  };
  BlockStates<StackShape> shapes = followShapes(function, cursor, own, summaries, see);

  bool returns = own.returns || gives;
  uint32_t takes = own.effect.takes + missing;
  if (missing == 0)
    for (auto [target, depth] : edges)
      isTidy &= shapes[target].value().depth() == depth;
  if (!isTidy || takes > mostStackArguments)
    return {false, returns};
  if (missing > 0)
    return {true, own.returns, {takes, own.returns ? own.effect.gives + missing : 0}};
  if (own.returns && gives && *gives != static_cast<int32_t>(own.effect.gives))
    return {false, true};
  return {true, returns, {takes, gives ? *gives : own.effect.gives}};
}

/// Starts from the hope that each routine is tidy and takes nothing.
Summaries summarise(const Module &module, RegisterId cursor) {
  Summaries summaries;
  for (const Function &function : module.functions)
    summaries.push_back({.isTidy = function.kind == Function::Kind::Routine});
  FunctionQueue queue(module);
  queue.drain([&](FunctionId id) {
    if (module.functions[id].kind != Function::Kind::Routine)
      return;
    for (;;) {
      StackSummary found = test(module.functions[id], cursor, summaries[id], summaries);
      if (std::exchange(summaries[id], found) == found)
        return;
      queue.addCallers(id);
    }
  });
  return summaries;
}

class Promoter : Rewriter {
public:
  Promoter(Module &module, FunctionId id, RegisterId cursor, const Summaries &summaries,
           llvm::ArrayRef<RegisterId> arguments)
      : Rewriter(module, module.functions[id]), cursor(cursor), own(summaries[id]),
        summaries(summaries), arguments(arguments), shape(cursor, 0) {}

  void run() {
    function.stackEffect = own.effect;
    BlockId start = addPrologue(function);
    moveTo(BlockId::First);
    jump(start);
    starts = followShapes(function, cursor, own, summaries, [](const auto &...) {});

    for (BlockId id : function.blocks.ids()) {
      if (std::optional<StackShape> &known = starts[id]) {
        shape = *known;
        shape.startBlock(function.blocks[id]);
      }
      rewrite(id, [&](const Instruction &instruction) {
        if (id == BlockId::First)
          for (uint32_t index = 0; index < own.effect.takes; ++index)
            set(slot(static_cast<int32_t>(index)), get(arguments[index]));
        return starts[id] ? visit(instruction) : emit(Op::Unreachable);
      });
    }
    removeUnreachableBlocks(function);
  }

private:
  Value visit(const Instruction &old) {
    prepare(shape.preparationFor(old, own, summaries));
    Value result = replace(mapped(old));
    shape.step(old, summaries);
    return result;
  }

  Value replace(Instruction instruction) {
    int32_t below = shape.position().value_or(0);
    switch (instruction.op) {
    case Op::StackPush:
      shiftSlots(below, 1);
      set(slot(below), instruction.operands[0]);
      return {};
    case Op::StackPop: {
      Value popped = get(slot(below - 1));
      shiftSlots(below, -1);
      return popped;
    }
    case Op::StackSize:
      return binary(Op::Add, runtime(rt::atto_stack_size()), shape.depth());
    case Op::Expect:
      require(instruction.operands[0], instruction.reason());
      return {};
    case Op::CellLoad:
    case Op::CellStore:
      instruction.targets = {addExit(DeoptReason::Cell)};
      break;
    case Op::Deopt:
      deoptAt(instruction.operands[0], instruction.reason());
      return {};
    case Op::Call:
      replaceCall(std::move(instruction), below);
      return {};
    case Op::Ret:
      for (uint32_t index = 0; index < own.effect.gives; ++index)
        set(arguments[index], get(slot(static_cast<int32_t>(index))));
      break;
    default:
      for (BlockId &target : instruction.targets)
        target = edgeTo(target);
    }
    return append(std::move(instruction));
  }

  void replaceCall(Instruction call, int32_t below) {
    const StackSummary &callee = summaries[call.callee()];
    auto takes = static_cast<int32_t>(callee.effect.takes);
    auto gives = static_cast<int32_t>(callee.effect.gives);
    int32_t first = below - takes;
    for (int32_t index = 0; index < takes; ++index)
      set(arguments[index], get(slot(first + index)));

    Value returnAddress = call.operands.empty() ? Value::i32(0) : call.operands.pop_back_val();
    call.targets = {sideBlock("unwind", [&] {
      Instruction exit = {.op = Op::DeoptCall, .operands = {returnAddress, Value::i32(first)}};
      for (int32_t index = 0; index < shape.depth(); ++index)
        if (index < first || index >= below)
          exit.registers.push_back(slot(index));
      append(std::move(exit));
    })};
    append(std::move(call));
    if (!callee.returns)
      return unreachable();

    shiftSlots(below, gives - takes);
    for (int32_t index = 0; index < gives; ++index)
      set(slot(first + index), get(arguments[index]));
  }

  RegisterId slot(int32_t index) {
    while (slots.size() <= static_cast<size_t>(index))
      slots.push_back(function.addLocal({"slot" + std::to_string(slots.size()), Type::F64}));
    return slots[index];
  }

  /// Moves the slots from `first` up to the top.
  void shiftSlots(int32_t first, int32_t distance) {
    llvm::SmallVector<Value> moved;
    for (int32_t index = first; distance != 0 && index < shape.depth(); ++index)
      moved.push_back(get(slot(index)));
    for (Value value : moved)
      set(slot(first++ + distance), value);
  }

  void deoptAt(Value address, DeoptReason reason) {
    Instruction exit = {.op = Op::Deopt,
                        .operands = {address, Value::i32(shape.depth())},
                        .symbol = indexOf(reason)};
    if (std::optional<int32_t> position = shape.position()) {
      int32_t below = std::clamp(*position, 0, shape.depth());
      exit.operands = {address, Value::i32(below), Value::i32(*position - below)};
    }
    for (int32_t index = 0; index < shape.depth(); ++index)
      exit.registers.push_back(slot(index));
    append(std::move(exit));
  }

  BlockId addExit(DeoptReason reason) {
    return sideBlock("exit", [&] { deoptAt(Value::i32(location.address), reason); });
  }

  void require(Value condition, DeoptReason reason = DeoptReason::Stack) {
    guard(condition, addExit(reason));
  }

  void prepare(const Preparation &preparation) {
    if (preparation.spill > 0)
      spill(preparation.spill);
    if (preparation.seek) {
      require(binary(Op::Ne, runtime(rt::atto_stack_seek(), {get(cursor)}), 0));
      shape.apply({.seek = true});
    }
    if (preparation.fill > 0)
      fill(preparation.fill);
  }

  MemoryId stackValues() { return importData(module, ATTO_SHARED(atto_stack_values)); }
  MemoryId stackCount() { return importData(module, ATTO_SHARED(atto_stack_count)); }

  void spill(int32_t count) {
    Value first = load(stackCount());
    Value end = binary(Op::Add, first, count);
    require(binary(Op::SLe, end, load(importData(module, ATTO_SHARED(atto_stack_room)))));
    for (int32_t index = 0; index < count; ++index)
      store(stackValues(), binary(Op::Add, first, index), get(slot(index)));
    store(stackCount(), Value::i32(0), end);
    shiftSlots(count, -count);
    shape.apply({.spill = count});
  }

  void fill(int32_t count) {
    Value first = binary(Op::Sub, load(stackCount()), count);
    require(binary(Op::SLe, Value::i32(0), first));
    store(stackCount(), Value::i32(0), first);
    shiftSlots(0, count);
    for (int32_t index = 0; index < count; ++index)
      set(slot(index), load(stackValues(), binary(Op::Add, first, index)));
    shape.apply({.fill = count});
  }

  /// Where paths meet there are as many slots as the shallowest brings, so the others spill.
  BlockId edgeTo(BlockId target) {
    int32_t surplus = shape.depth() - starts[target].value().depth();
    if (surplus == 0)
      return target;
    return sideBlock("spill", [&] {
      llvm::SaveAndRestore keepShape(shape);
      llvm::SaveAndRestore atTarget(location.address, function.blocks[target].span.begin);
      spill(surplus);
      jump(target);
    });
  }

  RegisterId cursor;
  const StackSummary &own;
  const Summaries &summaries;
  llvm::ArrayRef<RegisterId> arguments;
  std::vector<RegisterId> slots;
  BlockStates<StackShape> starts;
  StackShape shape; ///< At the instruction being rewritten.
};

} // namespace

void promoteStack(Module &module) {
  std::vector<RegisterId> cursors = registersWithRole(module, Register::Role::Cursor);
  if (!module.machine || cursors.empty())
    return;
  Summaries summaries = summarise(module, cursors.front());

  std::vector<RegisterId> arguments;
  for (const StackSummary &summary : summaries)
    while (arguments.size() < std::max(summary.effect.takes, summary.effect.gives))
      arguments.push_back(module.addRegister(
          {"arg" + std::to_string(arguments.size()), Type::F64, Register::Role::Argument}));
  for (FunctionId id : module.functions.ids())
    if (Function::Kind kind = module.functions[id].kind;
        kind == Function::Kind::Routine || kind == Function::Kind::Osr)
      Promoter(module, id, cursors.front(), summaries, arguments).run();
}

} // namespace attoc::air
