#include "LoopChecks.h"

#include "Cells.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/Analysis/LoopInfo.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/PatternMatch.h"

namespace attoc::codegen {

using namespace llvm;

namespace {

class CheckFinder {
public:
  CheckFinder(const Loop &loop, const LoopInfo &loops, ScalarEvolution &evolution,
              const DominatorTree &dominators)
      : loop(loop), loops(loops), evolution(evolution), dominators(dominators),
        intervals(loop, evolution, dominators) {}

  LoopChecks run() {
    for (BasicBlock *block : reachedBlocks(likelyWay)) {
      for (Instruction &instruction : *block)
        if (Cells::classify(instruction) == Cells::Call::Allows)
          addTest(cast<CallInst>(instruction));
      if (std::optional<bool> way = likelyWay(*block->getTerminator()))
        addGuard(block->getTerminator()->getOperandUse(0), *way);
    }
    checks.work = workOf(loop);
    if (!checks.work)
      checks.tests.clear();
    while (dropSpoiledTests())
      ;
    return std::move(checks);
  }

private:
  /// From the head, if each branch goes the way that is given for it.
  SetVector<BasicBlock *>
  reachedBlocks(function_ref<std::optional<bool>(const Instruction &)> wayOf) const {
    SetVector<BasicBlock *> reached;
    reached.insert(loop.getHeader());
    for (size_t next = 0; next < reached.size(); ++next) {
      Instruction *terminator = reached[next]->getTerminator();
      std::optional<bool> way = wayOf(*terminator);
      for (BasicBlock *successor : successors(terminator))
        if (loop.contains(successor) && (!way || successor == terminator->getSuccessor(!*way)))
          reached.insert(successor);
    }
    return reached;
  }

  bool isInEveryPass(const BasicBlock *block) const {
    for (const Loop *around = loops.getLoopFor(block); around != loop.getParentLoop();
         around = around->getParentLoop())
      if (!around->getLoopLatch() || !dominators.dominates(block, around->getLoopLatch()))
        return false;
    return true;
  }

  void addTest(CallInst &test) {
    const SCEV *address = evolution.getSCEV(test.getArgOperand(0));
    std::optional<Interval> addresses = intervals.of(address, test.getParent());
    if (!addresses)
      return;
    if (!isInEveryPass(test.getParent()))
      addresses->fit = std::max(addresses->fit, Interval::Loose);
    // One that is seldom made is not worth the risk of a refusal.
    if (addresses->fit == Interval::Exact || loops.getLoopFor(test.getParent())->isInnermost())
      checks.tests[&test] = {Cells::accessOf(test), address, *addresses};
  }

  void addGuard(Use &use, bool value) {
    using namespace PatternMatch;
    auto *condition = dyn_cast<Instruction>(use.get());
    if (condition && loop.contains(condition) && condition->hasOneUse() &&
        (value ? match(condition, m_LogicalAnd()) : match(condition, m_LogicalOr()))) {
      for (Use &operand : condition->operands())
        addGuard(operand, value);
      return;
    }
    // A check that only some passes make may be kept from failing by that very choice.
    const BasicBlock *block = cast<Instruction>(use.getUser())->getParent();
    auto *compare = dyn_cast_or_null<ICmpInst>(condition);
    if (!compare || compare->isEquality() || !compare->getOperand(0)->getType()->isIntegerTy() ||
        !isInEveryPass(block))
      return;
    CmpInst::Predicate predicate = value ? compare->getPredicate() : compare->getInversePredicate();
    const SCEV *lower = evolution.getSCEV(compare->getOperand(0));
    const SCEV *upper = evolution.getSCEV(compare->getOperand(1));
    if (ICmpInst::isGT(predicate) || ICmpInst::isGE(predicate))
      std::swap(lower, upper);
    std::optional<Interval> low = intervals.ofValue(lower, block, compare->isSigned());
    std::optional<Interval> high = intervals.ofValue(upper, block, compare->isSigned());
    if (!low || !high || std::max(low->fit, high->fit) == Interval::ByTypeAlone ||
        !(low->isPoint() || high->isPoint()))
      return;
    bool isIndex = compare->isUnsigned() && high->isPoint() && lower->getType()->isIntegerTy(32);
    LoopChecks::Guard guard = {value, isIndex ? lower : nullptr, low->conditions};
    append_range(guard.conditions, high->conditions);
    guard.conditions.push_back(
        {evolution.getAddExpr(low->most, intervals.constant(CmpInst::isStrictPredicate(predicate))),
         high->least});
    if (none_of(guard.conditions, [&](Condition condition) {
          return evolution.getSignedRange(condition.left)
              .icmp(CmpInst::ICMP_SGT, evolution.getSignedRange(condition.right));
        }))
      checks.guards[&use] = std::move(guard);
  }

  /// It need not be right, so it has no conditions.
  const SCEV *workOf(const Loop &around) {
    constexpr int64_t mostWork = 1 << 30;
    std::optional<Interval> repeats = intervals.repeatsOf(around);
    if (!repeats)
      return nullptr;
    const SCEV *inner = intervals.constant(around.isInnermost() ? 1 : 0);
    for (const Loop *child : around) {
      const SCEV *work = workOf(*child);
      inner = evolution.getAddExpr(inner, work ? work : intervals.constant(1));
    }
    return evolution.getUMinExpr(
        evolution.getMulExpr(evolution.getAddExpr(repeats->most, intervals.constant(1)), inner),
        intervals.constant(mostWork));
  }

  /// A test holds only while no tag changes. A store that is still tested may give a cell its own
  /// kind, and a call may do anything.
  bool dropSpoiledTests() {
    size_t before = checks.tests.size();
    auto wayOf = [&](const Instruction &terminator) -> std::optional<bool> {
      const auto *branch = dyn_cast<BranchInst>(&terminator);
      if (!branch || !branch->isConditional())
        return std::nullopt;
      if (checks.tests.count(dyn_cast<CallInst>(branch->getCondition())))
        return true;
      auto *guard = checks.guards.find(const_cast<Use *>(&branch->getOperandUse(0)));
      return guard != checks.guards.end() ? std::optional(guard->second.value) : std::nullopt;
    };
    for (BasicBlock *block : reachedBlocks(wayOf))
      for (Instruction &instruction : *block) {
        auto *call = dyn_cast<CallInst>(&instruction);
        if (call && Cells::classify(*call) == Cells::Call::Set) {
          attort::CellKind kind = Cells::kindOf(call->getArgOperand(1)->getType());
          checks.tests.remove_if([&](auto &test) { return test.second.access.kind != kind; });
        } else if (call && isModSet(call->getMemoryEffects()
                                        .getWithoutLoc(IRMemLocation::InaccessibleMem)
                                        .getWithoutLoc(IRMemLocation::ArgMem)
                                        .getModRef())) {
          checks.tests.clear();
        }
      }
    return checks.tests.size() < before;
  }

  const Loop &loop;
  const LoopInfo &loops;
  ScalarEvolution &evolution;
  const DominatorTree &dominators;
  Intervals intervals;
  LoopChecks checks;
};

} // namespace

bool LoopChecks::include(const LoopChecks &inner) const {
  return all_of(inner.guards, [&](const auto &guard) { return guards.count(guard.first); }) &&
         all_of(inner.tests, [&](const auto &test) {
           const auto *found = tests.find(test.first);
           return found != tests.end() && found->second.addresses.fit <= test.second.addresses.fit;
         });
}

LoopChecks findLoopChecks(const Loop &loop, const LoopInfo &loops, ScalarEvolution &evolution,
                          const DominatorTree &dominators) {
  return CheckFinder(loop, loops, evolution, dominators).run();
}

} // namespace attoc::codegen
