// An address that moves by a fixed step stays in range if its first and last values are. So an
// innermost loop whose count is known before it starts gets a second version without such checks,
// and one test chooses between the two. LLVM's own pass for this needs steps of 1 that cannot wrap.
#include "Tuning.h"

#include "llvm/ADT/SetVector.h"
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
    std::optional<Test> control = findTests();
    if (!control || checks.empty())
      return false;
    Value *passes = mostRepeats(*control);
    for (const Test &check : checks)
      requireInRange(check, passes);
    split();
    return true;
  }

private:
  /// Collects the checks on the usual paths, and gives the test that ends the loop. A loop whose
  /// step is a variable is often too short to repay the choice.
  std::optional<Test> findTests() {
    std::optional<Test> control;
    SetVector<BasicBlock *> usual;
    usual.insert(loop.getHeader());
    for (size_t next = 0; next < usual.size(); ++next) {
      BasicBlock *block = usual[next];
      auto *branch = dyn_cast<BranchInst>(block->getTerminator());
      std::optional<bool> way = branch ? likelyWay(*branch) : std::nullopt;
      for (BasicBlock *successor : successors(block))
        if (loop.contains(successor) && (!way || successor == branch->getSuccessor(!*way)))
          usual.insert(successor);
      if (!branch || !branch->isConditional())
        continue;

      std::optional<Test> test =
          parse(*branch, way.value_or(loop.contains(branch->getSuccessor(0))));
      if (test && way && test->predicate == CmpInst::ICMP_ULT)
        checks.push_back(*test);
      else if (test && !way && loop.isLoopExiting(block) && endsLoop(*test) &&
               dominators.dominates(block, loop.getLoopLatch()))
        control = test;
    }
    return control;
  }

  static int64_t constantStep(const Test &test) {
    const auto *step = dyn_cast<SCEVConstant>(test.counter->getOperand(1));
    return step && step->getAPInt().isSignedIntN(16) ? step->getAPInt().getSExtValue() : 0;
  }

  static bool endsLoop(const Test &test) {
    int64_t step = constantStep(test);
    if (ICmpInst::isEquality(test.predicate))
      return test.predicate == CmpInst::ICMP_NE && std::abs(step) == 1;
    return ICmpInst::isLT(test.predicate) || ICmpInst::isLE(test.predicate) ? step > 0 : step < 0;
  }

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
        !is_contained({32U, 64U}, compare->getOperand(0)->getType()->getIntegerBitWidth()))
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

  void require(Value *condition) {
    isSafe = isSafe ? builder.CreateAnd(isSafe, condition) : condition;
  }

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

  /// How often at most the loop goes back to its head.
  Value *mostRepeats(const Test &control) {
    int64_t step = constantStep(control);
    // An unsigned counter must not pass below 0 on its way out.
    bool isUnsigned = CmpInst::isUnsigned(control.predicate);
    Value *start = expand(control.counter->getStart(), isUnsigned ? 0 : -largest);
    Value *limit = expand(control.limit, isUnsigned ? std::max<int64_t>(-step, 0) : -largest);
    Value *gap = step > 0 ? builder.CreateSub(limit, start) : builder.CreateSub(start, limit);
    if (control.predicate == CmpInst::ICMP_NE) {
      require(builder.CreateIsNotNeg(gap));
      return gap;
    }
    gap = builder.CreateAdd(
        gap, builder.getInt64(std::abs(step) - CmpInst::isStrictPredicate(control.predicate)));
    return builder.CreateUDiv(
        builder.CreateBinaryIntrinsic(Intrinsic::smax, gap, builder.getInt64(0)),
        builder.getInt64(std::abs(step)));
  }

  void requireInRange(const Test &check, Value *repeats) {
    Value *first = expand(check.counter->getStart(), 0);
    Value *limit = expand(check.limit, 0);
    Value *move = builder.CreateMul(repeats, expand(check.counter->getOperand(1), -largest));
    require(builder.CreateICmpULT(first, limit));
    require(builder.CreateICmpULT(builder.CreateAdd(first, move), limit));
  }

  /// The copy keeps the checks.
  void split() {
    BasicBlock *choice = loop.getLoopPreheader();
    BasicBlock *preheader =
        SplitBlock(choice, choice->getTerminator(), &dominators, &loops, nullptr, "in.range");
    ValueToValueMapTy copies;
    SmallVector<BasicBlock *> copiedBlocks;
    cloneLoopWithPreheader(preheader, choice, &loop, copies, ".checked", &loops, &dominators,
                           copiedBlocks);
    remapInstructionsInBlocks(copiedBlocks, copies);

    SmallVector<BasicBlock *> exits;
    loop.getUniqueExitBlocks(exits);
    for (BasicBlock *exit : exits)
      for (PHINode &phi : exit->phis())
        for (unsigned index = 0, count = phi.getNumIncomingValues(); index < count; ++index) {
          Value *value = phi.getIncomingValue(index);
          Value *copy = copies.lookup(value);
          phi.addIncoming(copy ? copy : value,
                          cast<BasicBlock>(copies[phi.getIncomingBlock(index)]));
        }

    BranchInst *choose = BranchInst::Create(preheader, cast<BasicBlock>(copies[preheader]), isSafe);
    choose->setMetadata(LLVMContext::MD_prof,
                        MDBuilder(choice->getContext()).createBranchWeights(15, 1));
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
