// A language's limit on the depth of calls must hold whatever the size of a native frame, which
// depends on the level and the target. So functions that call each other in a circle become one
// function, in which those calls are jumps and their frames lie in memory.
//
// On a shallow stack, as WebAssembly's hosts have, each old function is only a way into that one.
// On a deep stack the old functions are quicker, and a debugger can walk their frames, so they stay
// and turn to the flat copy only past a depth. Both passes come before there are signatures.
#include "General/CallStack.h"
#include "General/Frames.h"
#include "Passes.h"
#include "Rewrite.h"
#include "attoc/Analysis/Liveness.h"

#include "llvm/ADT/DenseMap.h"

#include <algorithm>

namespace attoc::air {

namespace {

// Sizes are in bytes of the native stack.
/// What a chain of calls without recursion may take of a shallow stack.
constexpr int64_t shallowChain = 250 << 10;
/// What counted frames may take of a deep stack.
constexpr int64_t deepBudget = 256 << 20;
/// A frame no larger is not counted: a deep stack has room for as many as any language allows.
constexpr int64_t smallFrame = 480;

/// Takes in a function's blocks. Calls save the locals that they need, so all the parts share them.
void moveInto(Function &whole, Function part) {
  std::vector<uint32_t> shared;
  llvm::SmallDenseMap<Type, uint32_t> searched;
  for (Register &local : part.locals) {
    uint32_t &index = searched[local.type];
    while (index < whole.locals.size() && whole.locals[index].type != local.type)
      ++index;
    if (index == whole.locals.size())
      whole.addLocal(local);
    else if (whole.locals[index].name != local.name)
      whole.locals[index].role = Register::Role::Hidden;
    shared.push_back(index++);
  }

  auto firstBlock = static_cast<uint32_t>(whole.blocks.size());
  for (Block &block : part.blocks) {
    for (Instruction &instruction : block.instructions) {
      for (RegisterId &reg : instruction.registers)
        if (reg.isLocal)
          reg.index = shared[reg.index];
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

  for (BlockId id : blocks) {
    if (id == BlockId::First)
      continue;
    std::vector<CallStack::Saved> saved;
    liveness.walk(whole.blocks[id],
                  [&](const Instruction &instruction, const llvm::BitVector &live) {
                    if (!isCallOrGosub(instruction))
                      return;
                    saved.emplace_back();
                    for (unsigned number : live.set_bits())
                      if (numbers[number].isLocal)
                        saved.back().push_back(numbers[number]);
                  });
    std::ranges::reverse(saved); // The walk goes backwards.
    stack.turnIntoJumps(id, saved, [&](const Instruction &instruction) {
      bool isInner = instruction.op == Op::Call && starts.contains(instruction.callee());
      return isInner ? std::optional(starts.at(instruction.callee())) : std::nullopt;
    });
  }
  stack.finish();
}

/// Makes the functions that do the work of several, and the ways into them.
class Flattener {
public:
  explicit Flattener(Module &module) : module(module) {}

  /// Leaves the members as they are.
  FunctionId addCopy(llvm::ArrayRef<uint32_t> members) {
    if (!chosen)
      chosen = module.addRegister({"chosen", Type::I32});
    const Function &first = module.functions[FunctionId(members.back())];
    Function whole = {first.name + ".flat", Function::Kind::Routine, first.position};
    whole.addBlock("choose");
    llvm::DenseMap<FunctionId, BlockId> starts;
    std::vector<std::pair<int64_t, BlockId>> ways;
    for (uint32_t member : members) {
      Function part = module.functions[FunctionId(member)];
      for (BlockId id : part.blocks.ids())
        keepValuesAcrossCalls(module, part, id);
      clearLocalsAtStart(module, part);
      ways.emplace_back(member, starts[FunctionId(member)] = BlockId(whole.blocks.size()));
      moveInto(whole, std::move(part));
    }
    turnCallsIntoJumps(module, whole, *chosen, starts, ways);
    return module.functions.add(std::move(whole));
  }

  /// Ends a block by leaving the whole of a member's work to the copy.
  void enter(Builder &builder, FunctionId copy, uint32_t member) const {
    builder.set(chosen.value(), Value::i32(member));
    builder.call(copy);
    builder.ret();
  }

  void replace(llvm::ArrayRef<uint32_t> members) {
    FunctionId copy = addCopy(members);
    for (uint32_t member : members) {
      Function &function = module.functions[FunctionId(member)];
      function.locals.clear();
      function.blocks = {{.name = "enter"}};
      Builder builder(module, function);
      builder.location = {function.position};
      enter(builder, copy, member);
    }
  }

private:
  Module &module;
  std::optional<RegisterId> chosen;
};

/// Adds a frame's size to `used` while the function runs, or does `instead` if that is too much.
void countFrame(Module &module, Function &function, RegisterId used, int64_t bytes,
                llvm::function_ref<void(Builder &)> instead) {
  Rewriter rewriter(module, function);
  for (BlockId id : function.blocks.ids())
    rewriter.rewrite(id, [&](const Instruction &instruction) {
      if (instruction.op == Op::Ret)
        rewriter.set(used, rewriter.binary(Op::Sub, rewriter.get(used), bytes));
      return rewriter.keep(instruction);
    });

  BlockId start = addPrologue(function);
  rewriter.moveTo(BlockId::First);
  rewriter.location = {};
  BlockId deep = rewriter.sideBlock("deep", [&] { instead(rewriter); });
  rewriter.guard(rewriter.binary(Op::ULt, rewriter.get(used), deepBudget), deep);
  rewriter.set(used, rewriter.binary(Op::Add, rewriter.get(used), bytes));
  rewriter.jump(start);
}

} // namespace

void flattenRecursion(Module &module, const PipelineOptions &options) {
  Graph calls = callGraph(module);
  Table<FunctionId, int64_t> frames = estimateFrames(module, options);
  Flattener flattener(module);
  std::vector<int64_t> chains(calls.size());
  std::vector<uint32_t> tooHigh; // Those at the top of a long chain.
  for (const Component &component : findComponents(calls)) {
    int64_t own = 0;
    int64_t below = 0;
    for (uint32_t node : component.nodes) {
      own += frames[FunctionId(node)];
      for (uint32_t callee : calls[node])
        below = std::max(below, chains[callee]);
    }
    for (uint32_t node : component.nodes)
      chains[node] = own + below;
    if (module.functions[FunctionId(component.nodes.front())].kind != Function::Kind::Routine)
      continue;
    if (below > 0 && own + below > shallowChain)
      llvm::append_range(tooHigh, component.nodes);
    else if (component.isCyclic)
      flattener.replace(component.nodes);
  }
  if (!tooHigh.empty())
    flattener.replace(tooHigh);
}

void boundRecursion(Module &module, const PipelineOptions &options) {
  Table<FunctionId, int64_t> frames = estimateFrames(module, options);
  Flattener flattener(module);
  std::optional<RegisterId> used;
  for (const Component &component : findComponents(callGraph(module))) {
    if (!component.isCyclic || llvm::all_of(component.nodes, [&](uint32_t node) {
          return frames[FunctionId(node)] <= smallFrame;
        }))
      continue;
    if (!used)
      used = module.addRegister({"stackUsed", Type::I32});
    FunctionId copy = flattener.addCopy(component.nodes);
    // Or a debugger would find each line twice.
    module.functions[copy].position = {};
    for (uint32_t node : component.nodes)
      countFrame(module, module.functions[FunctionId(node)], *used, frames[FunctionId(node)],
                 [&](Builder &builder) { flattener.enter(builder, copy, node); });
  }
}

} // namespace attoc::air
