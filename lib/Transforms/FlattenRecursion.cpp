// WebAssembly's hosts allow only some thousands of calls in progress. So functions that call each
// other in a circle become one function, in which those calls are jumps and their frames lie in
// memory. Each of the old functions stays as a way into it. Comes before there are signatures.
#include "CallStack.h"
#include "Liveness.h"
#include "Passes.h"
#include "Rewrite.h"

#include "llvm/ADT/DenseMap.h"

namespace attoc::air {

namespace {

/// A function's locals and blocks, numbered as they are in the function that has taken it in.
void moveInto(Function &whole, Function &part) {
  auto firstLocal = static_cast<uint32_t>(whole.locals.size());
  auto firstBlock = static_cast<uint32_t>(whole.blocks.size());
  llvm::append_range(whole.locals, std::exchange(part.locals, {}));
  for (Block &block : std::exchange(part.blocks, {})) {
    for (Instruction &instruction : block.instructions) {
      for (RegisterId &reg : instruction.registers)
        reg.index += reg.isLocal ? firstLocal : 0;
      for (BlockId &target : instruction.targets)
        target = BlockId(indexOf(target) + firstBlock);
    }
    whole.blocks.add(std::move(block));
  }
}

/// Locals start as 0 in each call, which a jump does not see to.
void clearLocalsAtStart(Module &module, Function &function) {
  llvm::BitVector live = Liveness(module, function).atStart(BlockId::First);
  RegisterNumbers numbers(module, function);
  BlockId start = addPrologue(function);
  Builder builder(module, function);
  for (unsigned number : live.set_bits())
    if (RegisterId reg = numbers[number]; reg.isLocal)
      builder.set(reg, Value::fromBits(function.locals[reg.index].type, 0));
  builder.jump(start);
}

void turnCallsIntoJumps(Module &module, Function &whole, RegisterId chosen,
                        const llvm::DenseMap<FunctionId, BlockId> &starts,
                        llvm::ArrayRef<std::pair<int64_t, BlockId>> ways) {
  auto blocks = whole.blocks.ids();
  RegisterNumbers numbers(module, whole);
  Liveness liveness(module, whole);
  Rewriter rewriter(module, whole);
  CallStack stack(rewriter);
  rewriter.switchOn(rewriter.get(chosen), ways.front().second, ways.drop_front());

  auto isInner = [&](const Instruction &instruction) {
    return instruction.op == Op::Call && starts.contains(instruction.callee());
  };
  for (BlockId id : blocks) {
    if (id == BlockId::First)
      continue;
    std::vector<std::vector<RegisterId>> saved; // For each call, the last first.
    liveness.walk(whole.blocks[id],
                  [&](const Instruction &instruction, const llvm::BitVector &live) {
                    if (!isInner(instruction))
                      return;
                    saved.emplace_back();
                    for (unsigned number : live.set_bits())
                      if (numbers[number].isLocal)
                        saved.back().push_back(numbers[number]);
                  });
    rewriter.rewrite(id, [&](const Instruction &instruction) {
      if (isInner(instruction)) {
        stack.call(starts.at(instruction.callee()), saved.back());
        saved.pop_back();
      } else if (instruction.op == Op::Ret) {
        rewriter.jump(stack.returnBlock());
      } else {
        return rewriter.keep(instruction);
      }
      return Value();
    });
  }
  stack.finish();
}

void flatten(Module &module, llvm::ArrayRef<uint32_t> members, RegisterId chosen) {
  const Function &first = module.functions[FunctionId(members.back())];
  Function whole = {first.name + ".flat", Function::Kind::Routine, first.position};
  whole.addBlock("choose");
  llvm::DenseMap<FunctionId, BlockId> starts;
  std::vector<std::pair<int64_t, BlockId>> ways;
  for (uint32_t member : members) {
    Function &function = module.functions[FunctionId(member)];
    for (BlockId id : function.blocks.ids())
      keepValuesAcrossCalls(module, function, id);
    clearLocalsAtStart(module, function);
    ways.emplace_back(member, starts[FunctionId(member)] = BlockId(whole.blocks.size()));
    moveInto(whole, function);

    function.addBlock("enter");
    Builder builder(module, function);
    builder.location = {function.position};
    builder.set(chosen, Value::i32(member));
    builder.call(FunctionId(module.functions.size()));
    builder.ret();
  }
  turnCallsIntoJumps(module, whole, chosen, starts, ways);
  module.functions.add(std::move(whole));
}

} // namespace

void flattenRecursion(Module &module) {
  std::optional<RegisterId> chosen;
  for (const Component &component : findComponents(callGraph(module)))
    if (component.isCyclic) {
      if (!chosen)
        chosen = module.addRegister({"chosen", Type::I32});
      flatten(module, component.nodes, *chosen);
    }
}

} // namespace attoc::air
