// An address that moves by a fixed step stays in range if its first and last values are. So an
// innermost loop whose count is known before it starts gets a second version without such checks,
// and one test chooses between the two. LLVM's own pass for this needs steps of 1 that cannot wrap.
#include "Tuning.h"

#include "llvm/Analysis/LoopInfo.h"
#include "llvm/Analysis/ScalarEvolutionExpressions.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/MDBuilder.h"
#include "llvm/IR/ProfDataUtils.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"
#include "llvm/Transforms/Utils/Cloning.h"
#include "llvm/Transforms/Utils/ScalarEvolutionExpander.h"

namespace attoc::codegen {

using namespace llvm;

namespace {

constexpr unsigned largestLoop = 200; ///< In instructions.

/// A branch that goes one way while `counter PREDICATE limit` holds.
struct Test {
  BranchInst *branch;
  bool usualWay; ///< The value of the branch's condition then.
  CmpInst::Predicate predicate;
  const SCEVAddRecExpr *counter;
  const SCEV *limit;
};

/// All sums are made in 64 bits, of numbers that are known or tested to fit in 32.
class LoopVersioner {
public:
  LoopVersioner(Loop &loop, LoopInfo &loops, DominatorTree &dominators, ScalarEvolution &evolution)
      : loop(loop), loops(loops), dominators(dominators), evolution(evolution),
        expander(evolution, evolution.getDataLayout(), "range"),
        builder(loop.getLoopPreheader()->getTerminator()) {}

  bool run() {
    std::optional<Test> control;
    for (BasicBlock *block : loop.blocks()) {
      auto *branch = dyn_cast<BranchInst>(block->getTerminator());
      if (!branch || !branch->isConditional())
        continue;
      if (std::optional<bool> way = likelyWay(*branch)) {
        if (std::optional<Test> test = parse(*branch, *way);
            test && test->predicate == CmpInst::ICMP_ULT)
          checks.push_back(*test);
      } else if (loop.isLoopExiting(block) && dominators.dominates(block, loop.getLoopLatch())) {
        std::optional<Test> test = parse(*branch, loop.contains(branch->getSuccessor(0)));
        if (test && test->predicate != CmpInst::ICMP_EQ)
          control = test;
      }
    }
    if (!control || checks.empty())
      return false;

    Value *distance = farthestMove(*control);
    for (const Test &check : checks)
      requireInRange(check, *control, distance);
    split();
    return true;
  }

private:
  static std::optional<bool> likelyWay(const BranchInst &branch) {
    uint64_t ifTrue = 0;
    uint64_t ifFalse = 0;
    if (!extractBranchWeights(branch, ifTrue, ifFalse) ||
        std::max(ifTrue, ifFalse) < 100 * std::min(ifTrue, ifFalse))
      return std::nullopt;
    return ifTrue > ifFalse;
  }

  std::optional<Test> parse(BranchInst &branch, bool way) {
    auto *compare = dyn_cast<ICmpInst>(branch.getCondition());
    if (!compare || !compare->getOperand(0)->getType()->isIntegerTy() ||
        compare->getOperand(0)->getType()->getIntegerBitWidth() < 32)
      return std::nullopt;
    CmpInst::Predicate predicate = way ? compare->getPredicate() : compare->getInversePredicate();
    const SCEV *left = evolution.getSCEV(compare->getOperand(0));
    const SCEV *right = evolution.getSCEV(compare->getOperand(1));
    if (evolution.isLoopInvariant(left, &loop)) {
      std::swap(left, right);
      predicate = CmpInst::getSwappedPredicate(predicate);
    }
    const auto *counter = dyn_cast<SCEVAddRecExpr>(left);
    if (!counter || counter->getLoop() != &loop || !counter->isAffine() ||
        !evolution.isLoopInvariant(right, &loop))
      return std::nullopt;
    for (const SCEV *part : {counter->getStart(), counter->getOperand(1), right})
      if (!expander.isSafeToExpandAt(part, &*builder.GetInsertPoint()))
        return std::nullopt;
    return Test{&branch, way, predicate, counter, right};
  }

  void require(Value *condition) { isSafe = isSafe ? builder.CreateAnd(isSafe, condition) : condition; }

  /// The loop may not have looked at the value at all, so it is frozen in case it is poison.
  Value *expand(const SCEV *expression, int64_t least) {
    Value *value = expander.expandCodeFor(expression, nullptr, builder.GetInsertPoint());
    if (!isa<ConstantInt>(value))
      value = builder.CreateFreeze(value);
    value = builder.CreateSExtOrTrunc(value, builder.getInt64Ty());
    require(builder.CreateICmpULT(builder.CreateSub(value, builder.getInt64(least)),
                                  builder.getInt64(largest - least)));
    return value;
  }

  /// The most by which the controlling counter moves, with its sign, in a pass that begins.
  Value *farthestMove(const Test &control) {
    int64_t least = CmpInst::isUnsigned(control.predicate) ? 0 : -largest;
    Value *start = expand(control.counter->getStart(), least);
    Value *limit = expand(control.limit, least);
    controlStep = expand(control.counter->getOperand(1), -largest);
    Value *zero = builder.getInt64(0);
    Value *gap = builder.CreateSub(limit, start);

    if (control.predicate == CmpInst::ICMP_NE) {
      Value *size = builder.CreateBinaryIntrinsic(Intrinsic::abs, controlStep, builder.getFalse());
      require(builder.CreateICmpEQ(size, builder.getInt64(1)));
      require(builder.CreateICmpSGE(builder.CreateMul(gap, controlStep), zero));
      return gap;
    }
    bool rises = ICmpInst::isLT(control.predicate) || ICmpInst::isLE(control.predicate);
    require(rises ? builder.CreateICmpSGT(controlStep, zero) : builder.CreateICmpSLT(controlStep, zero));
    Value *move = builder.CreateAdd(gap, controlStep);
    if (CmpInst::isStrictPredicate(control.predicate))
      move = builder.CreateSub(move, builder.getInt64(rises ? 1 : -1));
    move = builder.CreateBinaryIntrinsic(rises ? Intrinsic::smax : Intrinsic::smin, move, zero);
    // An unsigned counter must not pass below 0 on its way out.
    require(builder.CreateICmpSGE(builder.CreateAdd(start, move), builder.getInt64(least)));
    return move;
  }

  void requireInRange(const Test &check, const Test &control, Value *distance) {
    Value *first = expand(check.counter->getStart(), 0);
    Value *limit = expand(check.limit, 0);
    Value *move = distance;
    if (check.counter->getOperand(1) != control.counter->getOperand(1)) {
      Value *passes = builder.CreateSDiv(distance, builder.CreateSelect(isSafe, controlStep, builder.getInt64(1)));
      move = builder.CreateMul(passes, expand(check.counter->getOperand(1), -largest));
    }
    require(builder.CreateICmpULT(first, limit));
    require(builder.CreateICmpULT(builder.CreateAdd(first, move), limit));
  }

  /// The copy keeps the checks.
  void split() {
    BasicBlock *choice = loop.getLoopPreheader();
    BasicBlock *preheader = SplitBlock(choice, choice->getTerminator(), &dominators, &loops, nullptr, "in.range");
    ValueToValueMapTy copies;
    SmallVector<BasicBlock *> copiedBlocks;
    cloneLoopWithPreheader(preheader, choice, &loop, copies, ".checked", &loops, &dominators, copiedBlocks);
    remapInstructionsInBlocks(copiedBlocks, copies);

    SmallVector<BasicBlock *> exits;
    loop.getUniqueExitBlocks(exits);
    for (BasicBlock *exit : exits)
      for (PHINode &phi : exit->phis())
        for (unsigned index = 0, count = phi.getNumIncomingValues(); index < count; ++index) {
          Value *value = phi.getIncomingValue(index);
          Value *copy = copies.lookup(value);
          phi.addIncoming(copy ? copy : value, cast<BasicBlock>(copies[phi.getIncomingBlock(index)]));
        }

    BranchInst *choose = BranchInst::Create(preheader, cast<BasicBlock>(copies[preheader]), isSafe);
    choose->setMetadata(LLVMContext::MD_prof, MDBuilder(choice->getContext()).createBranchWeights(15, 1));
    ReplaceInstWithInst(choice->getTerminator(), choose);
    for (const Test &check : checks)
      check.branch->setCondition(builder.getInt1(check.usualWay));
  }

  /// So that a counter and its step together cannot overflow 32 bits.
  static constexpr int64_t largest = int64_t{1} << 30;

  Loop &loop;
  LoopInfo &loops;
  DominatorTree &dominators;
  ScalarEvolution &evolution;
  SCEVExpander expander;
  IRBuilder<> builder;
  SmallVector<Test> checks;
  Value *controlStep = nullptr;
  Value *isSafe = nullptr;
};

bool isCandidate(const Loop &loop) {
  size_t size = 0;
  for (const BasicBlock *block : loop.blocks())
    size += block->size();
  return loop.isInnermost() && loop.isLoopSimplifyForm() && size <= largestLoop;
}

} // namespace

PreservedAnalyses HoistRangeChecks::run(Function &function, FunctionAnalysisManager &analyses) {
  auto &loops = analyses.getResult<LoopAnalysis>(function);
  auto &dominators = analyses.getResult<DominatorTreeAnalysis>(function);
  auto &evolution = analyses.getResult<ScalarEvolutionAnalysis>(function);
  bool hasChanged = false;
  for (Loop *loop : loops.getLoopsInPreorder())
    if (isCandidate(*loop) && LoopVersioner(*loop, loops, dominators, evolution).run()) {
      dominators.recalculate(function);
      evolution.forgetAllLoops();
      hasChanged = true;
    }
  return hasChanged ? PreservedAnalyses::none() : PreservedAnalyses::all();
}

} // namespace attoc::codegen
