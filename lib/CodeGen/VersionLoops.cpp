// Loop versioning. A loop whose checks can be made before it starts (LoopChecks.h) gets a second
// version without them, which is the loop that C would have. One choice, in front, tests the
// conditions and asks the runtime about the ranges of cells. For short loops in a nest, the
// choice is made once for the nest.
#include "Cells.h"
#include "LoopChecks.h"
#include "Tuning.h"

#include "attoc/AIR/Runtime.h"
#include "attoc/Support/LLVMVersions.h"

#include "llvm/Analysis/LoopInfo.h"
#include "llvm/Analysis/ScalarEvolutionExpressions.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/MDBuilder.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"
#include "llvm/Transforms/Utils/Cloning.h"
#include "llvm/Transforms/Utils/ScalarEvolutionExpander.h"

#include <set>

namespace attoc::codegen {

using namespace llvm;
using attort::CellRange;

namespace {

constexpr unsigned largestLoop = 800; ///< In instructions.
/// Asking the runtime takes as long as this many tests of a cell, and so many more for each range.
constexpr size_t costOfAsking = 16;
constexpr size_t costOfRange = 6;
/// A loop of so many passes does not notice the cost.
constexpr uint64_t longLoop = 100;
constexpr int64_t widestBorder = 9;

/// Accesses that move together, a few cells apart.
struct Group {
  LoopChecks::Test test; ///< The first.
  SmallVector<int64_t> offsets = {0};

  /// The stride, or 1 if the accesses leave no gaps.
  int32_t period() const { return fields() == maskTrailingOnes<uint32_t>(stride()) ? 1 : stride(); }
  uint32_t fields() const {
    uint32_t fields = 0;
    for (int64_t offset : offsets)
      fields |= 1U << ((offset - *min_element(offsets)) % stride());
    return fields;
  }
  int32_t stride() const {
    uint64_t stride = test.addresses.stride;
    return stride > 0 && stride <= CellRange::longestStride ? static_cast<int32_t>(stride) : 1;
  }
};

class LoopVersioner {
public:
  LoopVersioner(Loop &loop, LoopChecks checks, LoopInfo &loops, DominatorTree &dominators,
                ScalarEvolution &evolution)
      : loop(loop), checks(std::move(checks)), loops(loops), dominators(dominators),
        evolution(evolution), expander(ATTOC_EXPANDER_CONTEXT(evolution), "range"),
        emit(*loop.getHeader()->getModule()) {}

  /// Gives the version that keeps the checks, or null if there is no need of two.
  Loop *run() {
    for (const auto &[call, test] : checks.tests)
      addToGroup(test);
    if (const auto *work = dyn_cast_or_null<SCEVConstant>(checks.work);
        work && !groups.empty() && work->getAPInt().ult(leastWork())) {
      checks.tests.clear();
      groups.clear();
    }
    if (checks.empty() || !collectConditions())
      return nullptr;

    BasicBlock *choice = loop.getLoopPreheader();
    emit.SetInsertPoint(choice->getTerminator());
    for (const SCEV *expression : needed)
      expand(expression);
    Value *holds = emit.getTrue();
    for (auto [left, right] : conditions)
      holds = emit.CreateAnd(emit.CreateICmpSLE(expand(left), expand(right)), holds);
    Loop *checked = split(choice, holds);
    widenIndices();
    removeChecks();
    return checked;
  }

private:
  uint64_t leastWork() const {
    return 2 + ((costOfAsking + (costOfRange * groups.size())) / checks.tests.size());
  }

  const SCEV *constant(int64_t value) {
    return evolution.getConstant(emit.getInt64Ty(), value, /*isSigned=*/true);
  }

  /// How far apart two ranges of this shape may start, and still have nothing foreign between them.
  int64_t reachOf(const Group &group, const SCEV *width) const {
    if (group.test.addresses.isPoint())
      return 1;
    const auto *known = dyn_cast<SCEVConstant>(width);
    // The rows of a grid.
    if (known && group.test.addresses.stride == 1)
      return known->getAPInt().getSExtValue() + widestBorder;
    return std::max(group.stride() - 1, 2);
  }

  void addToGroup(const LoopChecks::Test &test) {
    const SCEV *width = evolution.getMinusSCEV(test.addresses.most, test.addresses.least);
    for (Group &group : groups) {
      Interval &addresses = group.test.addresses;
      const auto *distance =
          dyn_cast<SCEVConstant>(evolution.getMinusSCEV(test.address, group.test.address));
      if (!distance)
        distance =
            dyn_cast<SCEVConstant>(evolution.getMinusSCEV(test.addresses.least, addresses.least));
      if (!distance || test.access.kind != group.test.access.kind ||
          test.addresses.stride != addresses.stride ||
          evolution.getMinusSCEV(addresses.most, addresses.least) != width)
        continue;
      int64_t offset = distance->getAPInt().getSExtValue();
      int64_t reach = reachOf(group, width);
      if (none_of(group.offsets, [&](int64_t other) { return std::abs(offset - other) <= reach; }))
        continue;
      group.offsets.push_back(offset);
      group.test.access.writes |= test.access.writes;
      addresses.fit = std::max(addresses.fit, test.addresses.fit);
      append_range(addresses.conditions, test.addresses.conditions);
      return;
    }
    groups.push_back({test});
  }

  /// False if something cannot be worked out before the loop.
  bool collectConditions() {
    auto add = [&](ArrayRef<Condition> more) {
      for (Condition condition : more)
        if (!is_contained(conditions, condition) &&
            !evolution.getSignedRange(condition.left)
                 .icmp(CmpInst::ICMP_SLE, evolution.getSignedRange(condition.right)))
          conditions.push_back(condition);
    };
    for (const auto &[use, guard] : checks.guards)
      add(guard.conditions);
    for (const Group &group : groups) {
      add(group.test.addresses.conditions);
      add(Condition{constant(int64_t(leastWork())), checks.work});
      needed.append({group.test.addresses.least, group.test.addresses.most, checks.work});
    }
    for (auto [left, right] : conditions)
      needed.append({left, right});
    return all_of(needed, [&](const SCEV *expression) {
      return expander.isSafeToExpandAt(expression, loop.getLoopPreheader()->getTerminator());
    });
  }

  /// The loop may not have looked at the value at all, so it is frozen in case it is poison.
  Value *expand(const SCEV *expression) {
    Value *&value = expanded[expression];
    if (!value) {
      value = expander.expandCodeFor(expression, nullptr, emit.GetInsertPoint());
      value = isa<ConstantInt>(value) ? value : emit.CreateFreeze(value);
    }
    return value;
  }

  static CellRange describe(const Group &group) {
    CellRange range;
    std::memset(&range, 0, sizeof range); // The padding too goes into the output.
    range.stride = group.period();
    range.fields = group.fields();
    range.kind = static_cast<uint8_t>(group.test.access.kind);
    range.writes = group.test.access.writes;
    Interval::Fit fit = group.test.addresses.stride > CellRange::longestStride
                            ? std::max(group.test.addresses.fit, Interval::Loose)
                            : group.test.addresses.fit;
    range.converts = fit == Interval::Exact   ? CellRange::Converts::All
                     : fit == Interval::Loose ? CellRange::Converts::Zeros
                                              : CellRange::Converts::None;
    return range;
  }

  GlobalVariable *addRangeTable() {
    std::vector<CellRange> ranges;
    for (const Group &group : groups)
      ranges.push_back(describe(group));
    Constant *bytes = ConstantDataArray::getRaw(
        {reinterpret_cast<const char *>(ranges.data()), ranges.size() * sizeof(CellRange)},
        ranges.size() * sizeof(CellRange) / sizeof(int64_t), emit.getInt64Ty());
    auto *table = new GlobalVariable(emit.module, bytes->getType(), false,
                                     GlobalValue::PrivateLinkage, bytes, "atto.ranges");
    table->setAlignment(Align(alignof(int64_t)));
    return table;
  }

  /// Goes on if the ranges lie in the runs that the runtime last found, or if it admits them now.
  /// Cells that do not move are quicker to test than to look up.
  void admitRanges(BasicBlock *refused) {
    Cells cells(emit);
    GlobalVariable *table = addRangeTable();
    auto place = [&](size_t group, size_t field) {
      return emit.CreateConstGEP1_64(emit.getInt8Ty(), table, (group * sizeof(CellRange)) + field);
    };
    auto load = [&](size_t group, size_t field) {
      LoadInst *load = emit.CreateLoad(emit.getInt64Ty(), place(group, field));
      cells.confineToCells(load);
      return load;
    };

    BasicBlock *admitted = emit.addBlock("admitted");
    BasicBlock *asking = emit.addBlock("ask");
    SmallVector<std::pair<Value *, Value *>> bounds;
    for (const Group &group : groups)
      bounds.emplace_back(emit.CreateAdd(expand(group.test.addresses.least),
                                         emit.getInt64(*min_element(group.offsets))),
                          emit.CreateAdd(expand(group.test.addresses.most),
                                         emit.getInt64(*max_element(group.offsets))));
    bool hasTestedEpoch = false;
    for (auto [index, group, bound] : enumerate(groups, bounds)) {
      if (group.test.addresses.isPoint()) {
        Value *address = emit.CreateTrunc(expand(group.test.addresses.least), emit.getInt32Ty());
        for (int64_t offset : std::set(group.offsets.begin(), group.offsets.end()))
          emit.guard(
              cells.allows(group.test.access, emit.CreateAdd(address, emit.getInt32(offset))),
              asking);
        continue;
      }
      if (!std::exchange(hasTestedEpoch, true))
        emit.guard(emit.CreateICmpEQ(load(index, offsetof(CellRange, epoch)), cells.loadEpoch()),
                   asking);
      Value *distance = emit.CreateSub(bound.first, load(index, offsetof(CellRange, latest.first)));
      emit.guard(emit.CreateIsNotNeg(distance), asking);
      emit.guard(emit.CreateICmpSLT(bound.second, load(index, offsetof(CellRange, latest.end))),
                 asking);
      emit.guard(emit.CreateIsNull(emit.CreateURem(emit.CreateTrunc(distance, emit.getInt32Ty()),
                                                   emit.getInt32(group.period()))),
                 asking);
    }
    emit.CreateBr(admitted);

    emit.SetInsertPoint(asking);
    for (auto [index, bound] : enumerate(bounds)) {
      cells.confineToCells(emit.CreateStore(bound.first, place(index, offsetof(CellRange, first))));
      cells.confineToCells(emit.CreateStore(bound.second, place(index, offsetof(CellRange, last))));
    }
    CallInst *call = emit.CreateCall(emit.runtimeFunction(rt::atto_admit_ranges()),
                                     {table, emit.getInt32(groups.size()),
                                      emit.CreateTrunc(expand(checks.work), emit.getInt32Ty())});
    cells.confineToCells(call);
    emit.CreateCondBr(emit.CreateIsNotNull(call), admitted, refused);
    emit.SetInsertPoint(admitted);
  }

  Loop *split(BasicBlock *choice, Value *holds) {
    BasicBlock *preheader =
        SplitBlock(choice, choice->getTerminator(), &dominators, &loops, nullptr, "in.range");
    ValueToValueMapTy copies;
    SmallVector<BasicBlock *> copiedBlocks;
    Loop *checked = cloneLoopWithPreheader(preheader, choice, &loop, copies, ".checked", &loops,
                                           &dominators, copiedBlocks);
    remapInstructionsInBlocks(copiedBlocks, copies);

    SmallVector<BasicBlock *> exits;
    loop.getUniqueExitBlocks(exits);
    for (BasicBlock *exit : exits)
      for (PHINode &phi : exit->phis())
        for (unsigned index = 0, count = phi.getNumIncomingValues(); index < count; ++index)
          if (loop.contains(phi.getIncomingBlock(index))) {
            Value *value = phi.getIncomingValue(index);
            Value *copy = copies.lookup(value);
            phi.addIncoming(copy ? copy : value,
                            cast<BasicBlock>(copies[phi.getIncomingBlock(index)]));
          }

    choice->getTerminator()->eraseFromParent();
    BasicBlock *next = choice->getNextNode();
    auto *refused = cast<BasicBlock>(copies[preheader]);
    BasicBlock *inRange =
        BasicBlock::Create(emit.getContext(), "ranges", choice->getParent(), next);
    emit.SetInsertPoint(choice);
    emit.CreateCondBr(holds, inRange, refused,
                      MDBuilder(emit.getContext()).createBranchWeights(15, 1));
    emit.SetInsertPoint(inRange);
    if (!groups.empty())
      admitRanges(refused);
    emit.CreateBr(preheader);
    if (Loop *parent = loop.getParentLoop())
      for (BasicBlock *block = inRange; block != next; block = block->getNextNode())
        parent->addBasicBlockToLoop(block, loops);
    dominators.recalculate(*choice->getParent());
    return checked;
  }

  /// An index that stays in range cannot wrap, which the vectoriser needs to be shown.
  void widenIndices() {
    DenseMap<const SCEV *, const SCEVAddRecExpr *> narrow;
    auto note = [&](const SCEV *index) {
      if (const auto *recurrence = dyn_cast_or_null<SCEVAddRecExpr>(index);
          recurrence && loop.contains(recurrence->getLoop()))
        narrow[evolution.getZeroExtendExpr(index, emit.getInt64Ty())] = recurrence;
    };
    for (const auto &[use, guard] : checks.guards)
      note(guard.index);
    for (const auto &[call, test] : checks.tests)
      note(test.address);

    SmallVector<std::pair<Use *, const SCEVAddRecExpr *>> indices;
    for (BasicBlock *block : loop.blocks())
      for (auto &element : make_filter_range(*block, IsaPred<GetElementPtrInst>))
        for (Use &index : drop_begin(element.operands()))
          if (const SCEV *old = evolution.getSCEV(index); !isa<SCEVAddRecExpr>(old))
            if (const SCEVAddRecExpr *recurrence = narrow.lookup(old);
                recurrence && recurrence->getLoop()->contains(block))
              indices.emplace_back(&index, recurrence);
    for (auto [index, recurrence] : indices) {
      const SCEV *wide = evolution.getAddRecExpr(
          evolution.getZeroExtendExpr(recurrence->getStart(), emit.getInt64Ty()),
          evolution.getSignExtendExpr(recurrence->getOperand(1), emit.getInt64Ty()),
          recurrence->getLoop(), SCEV::FlagNSW);
      index->set(expander.expandCodeFor(wide, nullptr, cast<Instruction>(index->getUser())));
    }
  }

  void removeChecks() {
    expander.clear();
    evolution.forgetAllLoops();
    for (const auto &[use, guard] : checks.guards)
      use->set(emit.getInt1(guard.value));
    for (const auto &[call, test] : checks.tests) {
      call->replaceAllUsesWith(emit.getTrue());
      call->eraseFromParent();
    }
  }

  Loop &loop;
  LoopChecks checks;
  LoopInfo &loops;
  DominatorTree &dominators;
  ScalarEvolution &evolution;
  SCEVExpander expander;
  Emitter emit;
  SmallVector<Group> groups;
  SmallVector<Condition> conditions;
  SmallVector<const SCEV *> needed; ///< All that is worked out before the loop.
  DenseMap<const SCEV *, Value *> expanded;
};

class Versioning {
public:
  Versioning(Function &function, FunctionAnalysisManager &analyses)
      : loops(analyses.getResult<LoopAnalysis>(function)),
        dominators(analyses.getResult<DominatorTreeAnalysis>(function)),
        evolution(analyses.getResult<ScalarEvolutionAnalysis>(function)) {}

  bool run() {
    for (Loop *loop : to_vector(loops))
      visit(*loop);
    return hasChanged;
  }

private:
  LoopChecks checksOf(const Loop &loop) {
    return findLoopChecks(loop, loops, evolution, dominators);
  }

  /// It does all that versioning the innermost loops would, and that is something.
  bool servesNest(const Loop &loop, const LoopChecks &checks) {
    bool isNeeded = false;
    for (const Loop *inner : loop.getLoopsInPreorder())
      if (inner->isInnermost()) {
        LoopChecks own = checksOf(*inner);
        if (!checks.include(own) || !inner->getLoopPreheader())
          return false;
        isNeeded |= !own.empty();
      }
    return isNeeded;
  }

  /// A refusal holds for a whole run of the loop, so the choice is not made further out than pays.
  bool hasShortChild(const Loop &loop) {
    return any_of(loop, [&](const Loop *child) {
      const auto *work = dyn_cast_or_null<SCEVConstant>(checksOf(*child).work);
      return work ? work->getAPInt().ult(longLoop) : child->isInnermost();
    });
  }

  void visit(Loop &loop) {
    size_t size = 0;
    for (const BasicBlock *block : loop.blocks())
      size += block->size();
    if (size <= largestLoop && loop.getLoopPreheader() &&
        (loop.isInnermost() || hasShortChild(loop)))
      if (LoopChecks checks = checksOf(loop); loop.isInnermost() || servesNest(loop, checks))
        if (LoopVersioner(loop, std::move(checks), loops, dominators, evolution).run()) {
          hasChanged = true;
          return;
        }
    for (Loop *inner : to_vector(loop))
      visit(*inner);
  }

  LoopInfo &loops;
  DominatorTree &dominators;
  ScalarEvolution &evolution;
  bool hasChanged = false;
};

} // namespace

bool versionLoops(Function &function, FunctionAnalysisManager &analyses) {
  return !analyses.getResult<LoopAnalysis>(function).empty() &&
         Versioning(function, analyses).run();
}

} // namespace attoc::codegen
