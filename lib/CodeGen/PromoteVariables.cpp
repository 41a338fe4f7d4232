// Scalar promotion: a global that a loop uses is loaded before the loop, kept in a register,
// and if need be stored at each exit. LLVM does that only for a store that is sure to happen, in
// case another thread is looking. A program has no other thread, and its loops have a side exit at
// every access.
#include "Emitter.h"
#include "Tuning.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/Analysis/AliasAnalysis.h"
#include "llvm/Analysis/LoopInfo.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Utils/LoopSimplify.h"
#include "llvm/Transforms/Utils/PromoteMemToReg.h"

namespace attoc::codegen {

using namespace llvm;

namespace {

/// Of variables times exits, or times accesses that might alias them.
constexpr size_t mostPairs = 4'000;

class Promoter {
public:
  Promoter(AAResults &aliases, SmallVectorImpl<AllocaInst *> &slots, Loop &loop)
      : aliases(aliases), slots(slots), loop(loop) {}

  void run() {
    loop.getUniqueExitBlocks(exits);
    for (BasicBlock *block : loop.blocks())
      for (Instruction &instruction : *block)
        if (instruction.mayReadOrWriteMemory())
          classify(instruction);
    if (variables.empty())
      return;
    if (loop.isLoopSimplifyForm() &&
        variables.size() * (exits.size() + others.size() / 8) <= mostPairs)
      for (auto &[place, accesses] : variables)
        if (isAlone(accesses))
          promote(accesses);
    for (Loop *inner : loop)
      Promoter(aliases, slots, *inner).run();
  }

private:
  void classify(Instruction &instruction) {
    Value *pointer = getLoadStorePointerOperand(&instruction);
    if (!pointer || !isa<Constant>(pointer) || instruction.isVolatile())
      return others.push_back(&instruction);
    const DataLayout &layout = instruction.getModule()->getDataLayout();
    APInt offset(layout.getIndexTypeSizeInBits(pointer->getType()), 0);
    auto *global = dyn_cast<GlobalVariable>(
        pointer->stripAndAccumulateConstantOffsets(layout, offset, /*AllowNonInbounds=*/true));
    if (MDNode *tag = global ? global->getMetadata(accessTagKind) : nullptr)
      instruction.setMetadata(LLVMContext::MD_tbaa, tag);
    Type *type = getLoadStoreType(&instruction);
    Type *element = global ? global->getValueType() : nullptr;
    if (element && element->isArrayTy())
      element = element->getArrayElementType();
    // Whole elements cannot overlap in part. An access that is out of bounds may never happen.
    if (type == element && offset.urem(layout.getTypeAllocSize(type)) == 0 &&
        (offset.isZero() || offset.ult(layout.getTypeAllocSize(global->getValueType()))))
      variables[{global, offset.getZExtValue()}].push_back(&instruction);
    else
      others.push_back(&instruction);
  }

  bool isAlone(ArrayRef<Instruction *> accesses) const {
    MemoryLocation place = MemoryLocation::get(accesses.front());
    return all_of(others, [&](const Instruction *other) {
      return isNoModRef(aliases.getModRefInfo(other, place));
    });
  }

  void promote(ArrayRef<Instruction *> accesses) {
    Instruction *model = accesses.front();
    Value *global = getLoadStorePointerOperand(model);
    Type *type = getLoadStoreType(model);
    AAMDNodes tags = model->getAAMetadata();
    IRBuilder<> builder(&model->getFunction()->getEntryBlock().front());
    AllocaInst *slot = slots.emplace_back(builder.CreateAlloca(type, nullptr, "variable"));

    builder.SetInsertPoint(loop.getLoopPreheader()->getTerminator());
    LoadInst *first = builder.CreateLoad(type, global);
    first->setAAMetadata(tags);
    builder.CreateStore(first, slot);
    for (Instruction *access : accesses) {
      access->replaceUsesOfWith(getLoadStorePointerOperand(access), slot);
      access->dropUnknownNonDebugMetadata();
    }
    if (none_of(accesses, IsaPred<StoreInst>))
      return;
    for (BasicBlock *exit : exits) {
      builder.SetInsertPoint(exit, exit->getFirstInsertionPt());
      builder.CreateStore(builder.CreateLoad(type, slot), global)->setAAMetadata(tags);
    }
  }

  AAResults &aliases;
  SmallVectorImpl<AllocaInst *> &slots;
  Loop &loop;
  SmallVector<BasicBlock *> exits;
  MapVector<std::pair<GlobalVariable *, uint64_t>, SmallVector<Instruction *>> variables;
  SmallVector<Instruction *> others;
};

bool accessesGlobal(const BasicBlock *block) {
  return any_of(*block, [](const Instruction &instruction) {
    return isa_and_nonnull<Constant>(getLoadStorePointerOperand(&instruction));
  });
}

} // namespace

bool promoteVariables(Function &function, FunctionAnalysisManager &analyses) {
  auto &loops = analyses.getResult<LoopAnalysis>(function);
  auto &dominators = analyses.getResult<DominatorTreeAnalysis>(function);
  SmallVector<AllocaInst *> slots;
  bool hasChanged = false;
  for (Loop *loop : to_vector(loops)) {
    if (none_of(loop->blocks(), accessesGlobal))
      continue;
    hasChanged |= simplifyLoop(loop, &dominators, &loops, nullptr, nullptr, nullptr,
                               /*PreserveLCSSA=*/false);
    Promoter(analyses.getResult<AAManager>(function), slots, *loop->getOutermostLoop()).run();
  }
  PromoteMemToReg(slots, dominators);
  return hasChanged || !slots.empty();
}

} // namespace attoc::codegen
