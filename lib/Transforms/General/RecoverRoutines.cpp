// Makes functions of flat code. A routine is all that can be reached from the target of a `gosub`,
// so routines that share an ending, or fall into each other, each get a copy of it. Budgets keep
// the copies in proportion to the program.
//
// With a machine, the rest becomes functions for on-stack replacement (OSR): one for the start, one
// for each block to which the interpreter may come, and a copy of each loop, so that no rare event
// leaves a program interpreted. An edge that a function does not follow deoptimises. In particular
// a routine does not follow one from which there is no return, which is how a main loop stays out
// of it.
#include "General/CallStack.h"
#include "Passes.h"
#include "Rewrite.h"
#include "attoc/Analysis/Loops.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"

#include <deque>

namespace attoc::air {

namespace {

// Sizes are in instructions.
constexpr size_t spareCopies = 20'000;
constexpr size_t spareLoopCopies = 10'000;
constexpr size_t largestCopiedLoop = 3'000;

bool isByHand(const Instruction &gosub) {
  return !gosub.operands.empty() && gosub.operands[0] == Value::i32(attort::noReturnAddress);
}

/// Such a block finishes an instruction that has had its effects, and must not be run again.
bool deoptimisesToComputedAddress(const Block &block) {
  const Instruction &last = block.instructions.back();
  return last.op == Op::Deopt && !last.operands[0].isConstant();
}

/// For each block, whether some path from it ends a routine.
class Returns {
public:
  explicit Returns(const Function &flat) : ways(flat.blocks.size()) {
    Graph users(flat.blocks.size());
    Worklist worklist(flat.blocks.size());
    for (BlockId id : flat.blocks.ids()) {
      worklist.add(id);
      for (const Instruction &instruction : flat.blocks[id].instructions)
        for (BlockId target : instruction.targets)
          users[indexOf(target)].push_back(indexOf(id));
    }
    while (!worklist.empty()) {
      auto id = BlockId(worklist.take());
      if (uint8_t found = waysFrom(flat.blocks[id]); found & ~ways[id]) {
        ways[id] |= found;
        for (uint32_t user : users[indexOf(id)])
          worklist.add(user);
      }
    }
  }

  bool from(BlockId block, bool byHand) const { return ways[block] & (byHand ? ByHand : ByRet); }
  bool comesBack(const Instruction &gosub) const { return from(gosub.targets[0], isByHand(gosub)); }

private:
  enum Way : uint8_t { ByRet = 1, ByHand = 2 };

  uint8_t waysFrom(const Block &block) const {
    uint8_t found = 0;
    for (const Instruction &instruction : block.instructions) {
      if (instruction.op == Op::Gosub && comesBack(instruction))
        continue;
      if (instruction.op == Op::Gosub && !isByHand(instruction))
        return found;
      found |= instruction.op == Op::Ret ? ByRet : instruction.op == Op::JumpBack ? ByHand : 0;
      for (BlockId target : instruction.targets)
        found |= ways[target];
      if (instruction.op == Op::Gosub)
        break;
    }
    return found;
  }

  Table<BlockId, uint8_t> ways;
};

/// A call by hand that cannot come back is only a jump.
void turnIntoJumps(Function &flat, const Returns &returns) {
  for (Block &block : flat.blocks) {
    auto call = llvm::find_if(block.instructions, [&](const Instruction &instruction) {
      return instruction.op == Op::Gosub && isByHand(instruction) &&
             !returns.comesBack(instruction);
    });
    if (call != block.instructions.end()) {
      *call = {.op = Op::Jump, .targets = call->targets, .location = call->location};
      block.instructions.erase(call + 1, block.instructions.end());
    }
  }
}

class Recovery {
public:
  Recovery(Module &module, const Function &flat, const Returns &returns)
      : module(module), flat(flat), returns(returns), claims(flat.blocks.size()),
        copyBudget(static_cast<int64_t>(2 * flat.instructionCount() + spareCopies)) {}

  /// The first new function is to replace the flat one, and the others to be added to the module.
  /// There are none if the copies would be too many, and no interpreter can stand in for them.
  std::vector<Function> run() {
    roots.push_back({BlockId::First, flat.kind});
    if (module.machine)
      chooseOsrEntries();

    std::vector<Function> functions;
    while (functions.size() < roots.size() || addNextOsrEntry()) {
      functions.push_back(build(roots[functions.size()]));
      if (!module.machine && copyBudget < 0)
        return {};
    }
    return functions;
  }

private:
  struct Root {
    BlockId block;
    Function::Kind kind;
    const Loop *loop = nullptr; ///< If it is a copy of that and no more.
    bool isByHand = false;
  };

  /// What has been made of a block.
  struct Claim {
    bool isInLoop = false;
    bool isInRoutine = false;
    bool isInOsr = false;
    bool startsOsr = false;
    std::optional<BlockId> owner; ///< The head of a large loop, whose function alone may have it.
  };

  FunctionId addRoot(Root root) {
    claims[root.block].startsOsr |= root.kind == Function::Kind::Osr;
    roots.push_back(root);
    return FunctionId(module.functions.size() + roots.size() - 2);
  }

  FunctionId routineAt(BlockId block, bool byHand) {
    auto [found, isNew] = routines[byHand].try_emplace(block);
    if (isNew)
      found->second = addRoot({block, Function::Kind::Routine, nullptr, byHand});
    return found->second;
  }

  /// The smallest loops are copied first. An outermost one that is too large to have twice is taken
  /// out of the code around it instead.
  void chooseOsrEntries() {
    claims[BlockId::First].startsOsr = true;
    llvm::DenseSet<BlockId> called;
    for (BlockId id : flat.blocks.ids()) {
      if (flat.blocks[id].isEntry)
        wanted.push_back(id);
      for (const Instruction &instruction : flat.blocks[id].instructions)
        if (instruction.op == Op::Gosub && !isByHand(instruction) && returns.comesBack(instruction))
          called.insert(instruction.targets[0]);
    }

    loops = findLoops(flat, flowGraph(flat));
    llvm::sort(loops, [](const Loop &a, const Loop &b) {
      return std::pair(a.size, a.head()) < std::pair(b.size, b.head());
    });
    size_t budget = flat.instructionCount() / 4 + spareLoopCopies;
    for (const Loop &loop : loops) {
      auto head = BlockId(loop.head());
      for (uint32_t block : loop.blocks)
        claims[BlockId(block)].isInLoop = true;
      if (claims[head].startsOsr || called.contains(head))
        continue;
      if (loop.size <= std::min(budget, largestCopiedLoop)) {
        budget -= loop.size;
        addRoot({head, Function::Kind::Osr, &loop});
      } else if (loop.depth == 0) {
        for (uint32_t block : loop.blocks)
          claims[BlockId(block)].owner = head;
        addRoot({head, Function::Kind::Osr});
      }
    }
  }

  /// Takes up a block to which the interpreter comes, and that no function has.
  bool addNextOsrEntry() {
    for (; !wanted.empty(); wanted.pop_front()) {
      const Claim &claim = claims[wanted.front()];
      if (!claim.isInOsr && !claim.isInRoutine && !claim.startsOsr &&
          flat.blocks[wanted.front()].instructions.size() > 2) {
        addRoot({wanted.front(), Function::Kind::Osr});
        return true;
      }
    }
    return false;
  }

  bool follows(const Root &root, BlockId block) const {
    const Claim &claim = claims[block];
    if (!module.machine)
      return true;
    if (root.kind == Function::Kind::Routine)
      return returns.from(block, root.isByHand) && (!claim.isInRoutine || copyBudget > 0);
    if (claim.owner)
      return claim.owner == root.block;
    return !claim.isInOsr || (!claim.isInLoop && copyBudget > 0);
  }

  /// A block as far as control can get in it.
  llvm::ArrayRef<Instruction> reachedPart(BlockId id, const Root &root) const {
    llvm::ArrayRef<Instruction> all = flat.blocks[id].instructions;
    const Instruction *last = llvm::find_if(all.drop_back(), [&](const Instruction &instruction) {
      return (instruction.op == Op::Gosub && !returns.comesBack(instruction)) ||
             (instruction.op == Op::JumpBack && root.isByHand);
    });
    return {all.begin(), last + 1};
  }

  std::vector<BlockId> collect(const Root &root) {
    std::vector<BlockId> members = {root.block};
    if (root.loop) {
      for (uint32_t block : llvm::drop_end(root.loop->blocks))
        members.push_back(BlockId(block));
      return members;
    }
    llvm::DenseSet<BlockId> seen = {root.block};
    for (size_t next = 0; next < members.size(); ++next) {
      Claim &claim = claims[members[next]];
      if (std::exchange(root.kind == Function::Kind::Routine ? claim.isInRoutine : claim.isInOsr,
                        true))
        copyBudget -= static_cast<int64_t>(flat.blocks[members[next]].instructions.size());
      for (const Instruction &instruction : reachedPart(members[next], root))
        if (instruction.op != Op::Gosub)
          for (BlockId target : instruction.targets)
            if (follows(root, target) && seen.insert(target).second)
              members.push_back(target);
    }
    return members;
  }

  Function build(Root root) {
    std::vector<BlockId> members = collect(root);
    llvm::sort(llvm::drop_begin(members));
    const Block &first = flat.blocks[root.block];
    Function function = {first.name, root.kind, first.instructions.front().location.position};
    function.isSpeculative = flat.isSpeculative;
    function.isCalledByHand = root.isByHand;
    if (root.block == BlockId::First && root.kind == flat.kind) {
      function.name = flat.name;
      function.position = flat.position.line != 0 ? flat.position : function.position;
    }

    llvm::DenseMap<BlockId, BlockId> copies;
    for (BlockId member : members)
      copies[member] = function.blocks.add(flat.blocks[member]);
    Rewriter rewriter(module, function);
    for (BlockId member : members) {
      function.blocks[copies[member]].isEntry = false;
      rewriter.rewrite(copies[member], [&](const Instruction &instruction) {
        return copy(rewriter, rewriter.mapped(instruction), copies);
      });
    }
    removeUnreachableBlocks(function);
    return function;
  }

  Value copy(Rewriter &rewriter, Instruction instruction,
             const llvm::DenseMap<BlockId, BlockId> &copies) {
    Value here = Value::i32(instruction.location.address);
    bool byHand = rewriter.function.isCalledByHand;
    if (instruction.op == Op::Ret && (byHand || rewriter.function.kind == Function::Kind::Osr)) {
      rewriter.deopt(here, byHand ? DeoptReason::Return : DeoptReason::End);
    } else if (instruction.op == Op::JumpBack) {
      if (byHand)
        rewriter.ret();
    } else if (instruction.op != Op::Gosub) {
      for (BlockId &target : instruction.targets)
        target = copies.contains(target) ? copies.at(target) : addExit(rewriter, target);
      return rewriter.append(std::move(instruction));
    } else if (BlockId target = instruction.targets[0];
               module.machine && !returns.comesBack(instruction)) {
      wanted.push_back(target);
      rewriter.deopt(here);
    } else {
      rewriter.append({.op = Op::Call,
                       .operands = instruction.operands,
                       .symbol = indexOf(routineAt(target, isByHand(instruction)))});
      if (!returns.comesBack(instruction))
        rewriter.unreachable();
    }
    return {};
  }

  /// Each edge has its own, since their stacks may differ.
  BlockId addExit(Rewriter &rewriter, BlockId target) {
    if (deoptimisesToComputedAddress(flat.blocks[target]))
      return rewriter.function.blocks.add(flat.blocks[target]);
    wanted.push_back(target);
    uint32_t address = flat.blocks[target].span.begin;
    // Taking it for a routine was a prediction, and the code may be leaving it all the time.
    DeoptReason reason = rewriter.function.isCalledByHand ? DeoptReason::Return : DeoptReason::End;
    BlockId exit = rewriter.sideBlock("to." + flat.blocks[target].name,
                                      [&] { rewriter.deopt(Value::i32(address), reason); });
    rewriter.function.blocks[exit].span = {address, address};
    return exit;
  }

  Module &module;
  const Function &flat;
  const Returns &returns;
  Table<BlockId, Claim> claims;
  int64_t copyBudget;
  std::vector<Loop> loops;
  std::vector<Root> roots;
  llvm::DenseMap<BlockId, FunctionId> routines[2]; ///< By whether they are called by hand.
  std::deque<BlockId> wanted;
};

} // namespace

void recoverRoutines(Module &module) {
  for (FunctionId id : module.functions.ids()) {
    Function &flat = module.functions[id];
    if (flat.kind != Function::Kind::Osr && !flat.contains(Op::Gosub))
      continue;
    shareLocals(module, flat);
    Returns returns(flat);
    turnIntoJumps(flat, returns);
    std::vector<Function> functions = Recovery(module, flat, returns).run();
    if (functions.empty()) {
      expandGosubs(module, flat);
      continue;
    }
    flat = std::move(functions.front());
    for (Function &function : llvm::drop_begin(functions))
      module.functions.add(std::move(function));
  }
  if (llvm::any_of(module.functions, std::mem_fn(&Function::isSpeculative)))
    for (Function &function : module.functions)
      if (!function.isSpeculative && function.kind != Function::Kind::Main)
        function.name += ".general";
}

} // namespace attoc::air
