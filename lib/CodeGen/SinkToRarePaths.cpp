// Rematerialisation. Much that a program computes is wanted only by an exit or a slow way, such as
// the float in %F after a division of ints. LLVM sinks a value to one place at most, and even
// hoists such values out of loops. This gives each rare use a copy of its own.
#include "Tuning.h"

#include "llvm/ADT/PostOrderIterator.h"
#include "llvm/Analysis/BlockFrequencyInfo.h"
#include "llvm/Analysis/BranchProbabilityInfo.h"
#include "llvm/Analysis/LoopInfo.h"
#include "llvm/IR/Instructions.h"

namespace attoc::codegen {

using namespace llvm;

namespace {

constexpr unsigned mostCopies = 8;
/// The copies together must run so many times less often.
constexpr uint64_t leastGain = 8;

class Sinker {
public:
  Sinker(Function &function, FunctionAnalysisManager &analyses)
      : function(function), loops(analyses.getResult<LoopAnalysis>(function)),
        frequencies(analyses.getResult<BlockFrequencyAnalysis>(function)),
        probabilities(analyses.getResult<BranchProbabilityAnalysis>(function)) {}

  bool run() {
    bool hasChanged = false;
    for (BasicBlock *block : to_vector(post_order(&function)))
      for (Instruction &instruction : make_early_inc_range(reverse(*block)))
        if (isWorthSinking(instruction) && isRarelyUsed(instruction)) {
          sink(instruction);
          hasChanged = true;
        }
    return hasChanged;
  }

private:
  /// Its operands will live on in its place, which must not take more of the scarce int registers.
  bool isWorthSinking(const Instruction &instruction) const {
    if (!isa<BinaryOperator, CastInst, CmpInst, SelectInst, InsertElementInst>(instruction) ||
        instruction.use_empty() || instruction.hasNUsesOrMore(mostCopies + 1))
      return false;
    const Loop *loop = loops.getLoopFor(instruction.getParent());
    return loop && count_if(instruction.operands(), [&](const Value *operand) {
                     bool livesAnyway = loop->isLoopInvariant(operand);
                     return operand->getType()->isIntegerTy() && !isa<Constant>(operand) &&
                            !livesAnyway;
                   }) <= 1;
  }

  BlockFrequency frequencyOf(const Use &use) const {
    const auto *user = cast<Instruction>(use.getUser());
    const auto *phi = dyn_cast<PHINode>(user);
    if (!phi)
      return frequencies.getBlockFreq(user->getParent());
    const BasicBlock *from = phi->getIncomingBlock(use);
    if (!isa<BranchInst>(from->getTerminator()) || from->getUniqueSuccessor())
      return frequencies.getBlockFreq(from);
    return frequencies.getBlockFreq(from) *
           probabilities.getEdgeProbability(from, phi->getParent());
  }

  bool isRarelyUsed(const Instruction &instruction) const {
    BlockFrequency all;
    for (const Use &use : instruction.uses())
      all += frequencyOf(use);
    return all.getFrequency() <
           frequencies.getBlockFreq(instruction.getParent()).getFrequency() / leastGain;
  }

  /// A phi's edge gets a block if it has none.
  BasicBlock *placeFor(Use &use) {
    auto *phi = dyn_cast<PHINode>(use.getUser());
    if (!phi)
      return cast<Instruction>(use.getUser())->getParent();
    BasicBlock *from = phi->getIncomingBlock(use);
    if (!isa<BranchInst>(from->getTerminator()) || from->getUniqueSuccessor())
      return from;
    BlockFrequency frequency = frequencyOf(use);
    BasicBlock *edge =
        BasicBlock::Create(function.getContext(), "rare", &function, phi->getParent());
    BranchInst::Create(phi->getParent(), edge);
    from->getTerminator()->replaceSuccessorWith(phi->getParent(), edge);
    phi->getParent()->replacePhiUsesWith(from, edge);
    frequencies.setBlockFreq(edge, frequency);
    return edge;
  }

  void sink(Instruction &instruction) {
    SmallDenseMap<BasicBlock *, Instruction *> copies;
    for (Use &use : make_early_inc_range(instruction.uses())) {
      BasicBlock *place = placeFor(use);
      Instruction *&copy = copies[place];
      if (!copy) {
        copy = instruction.clone();
        copy->insertInto(place, place->getFirstInsertionPt());
      }
      use.set(copy);
    }
    instruction.eraseFromParent();
  }

  Function &function;
  const LoopInfo &loops;
  BlockFrequencyInfo &frequencies;
  const BranchProbabilityInfo &probabilities;
};

} // namespace

bool sinkToRarePaths(Function &function, FunctionAnalysisManager &analyses) {
  return Sinker(function, analyses).run();
}

} // namespace attoc::codegen
