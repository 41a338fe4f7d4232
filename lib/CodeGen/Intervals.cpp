#include "Intervals.h"

#include "Quotients.h"

#include "llvm/Analysis/LoopInfo.h"
#include "llvm/Analysis/ScalarEvolutionExpressions.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/ProfDataUtils.h"

#include <numeric>

namespace attoc::codegen {

using namespace llvm;

namespace {

constexpr double largestMagnitude = 0x1p62;
/// So that a counter and its step together cannot overflow 32 bits.
constexpr int64_t largestCounter = (1 << 30) - 1;
constexpr int64_t mostRepeats = 1 << 28;
/// A mask of no more bits is taken to be the size of a table.
constexpr unsigned widestMask = 22;
constexpr unsigned largestExpression = 64;
/// An inner loop that is shorter walks the fields of a record, and a longer one a row of a grid.
constexpr uint64_t shortestRow = 16;

std::optional<int64_t> valueOf(const SCEV *expression) {
  const auto *constant = dyn_cast<SCEVConstant>(expression);
  return constant ? constant->getAPInt().trySExtValue() : std::nullopt;
}

} // namespace

std::optional<bool> likelyWay(const Instruction &terminator) {
  uint64_t ifTrue = 0;
  uint64_t ifFalse = 0;
  if (!isa<BranchInst>(terminator) || !extractBranchWeights(terminator, ifTrue, ifFalse) ||
      std::max(ifTrue, ifFalse) < 100 * std::min(ifTrue, ifFalse))
    return std::nullopt;
  return ifTrue > ifFalse;
}

Intervals::Intervals(const Loop &loop, ScalarEvolution &evolution, const DominatorTree &dominators)
    : loop(loop), evolution(evolution), dominators(dominators),
      wide(Type::getInt64Ty(evolution.getContext())) {}

const SCEV *Intervals::constant(int64_t value) const {
  return evolution.getConstant(wide, value, /*isSigned=*/true);
}

void Intervals::require(Interval &interval, int64_t least, int64_t most) const {
  interval.conditions.push_back({constant(least), interval.least});
  interval.conditions.push_back({interval.most, constant(most)});
  interval.magnitude = std::min(interval.magnitude, std::max(-double(least), double(most)));
}

Interval Intervals::ofInvariant(const SCEV *expression) {
  const SCEV *value = evolution.getNoopOrSignExtend(expression, wide);
  if (std::optional<int64_t> known = valueOf(value))
    return {value, value, std::abs(double(*known))};
  Interval point = {value, value, 0x1p31};
  if (expression->getType()->getIntegerBitWidth() > 32)
    require(point, INT32_MIN, INT32_MAX);
  return point;
}

std::optional<Interval> Intervals::ofType(const SCEV *expression) const {
  ConstantRange range = evolution.getSignedRange(expression);
  if (range.getMinSignedBits() > widestMask + 1 || range.isFullSet())
    return std::nullopt;
  return Interval{constant(range.getSignedMin().getSExtValue()),
                  constant(range.getSignedMax().getSExtValue()), 1 << widestMask, 1,
                  Interval::ByTypeAlone};
}

std::optional<Interval> Intervals::ofValue(const SCEV *expression, const BasicBlock *block,
                                           bool isSigned) {
  std::optional<Interval> interval = of(expression, block);
  unsigned bits = expression->getType()->getIntegerBitWidth();
  if (interval && (bits < 64 || !isSigned))
    require(*interval, isSigned ? minIntN(bits) : 0,
            isSigned || bits == 64 ? maxIntN(bits) : int64_t(maxUIntN(bits)));
  return interval;
}

std::optional<Interval> Intervals::ofExtension(const SCEVCastExpr &cast, const BasicBlock *block) {
  const SCEV *narrow = cast.getOperand();
  if (narrow->getType()->getIntegerBitWidth() > widestMask)
    return ofValue(narrow, block, isa<SCEVSignExtendExpr>(cast));
  // A byte from memory seldom takes all its values.
  return isa<SCEVUnknown>(narrow) ? std::nullopt : ofType(&cast);
}

std::optional<Interval> Intervals::sum(Interval a, const Interval &b) const {
  auto coversStep = [&](const Interval &row, const Interval &rows) {
    std::optional<int64_t> width = valueOf(evolution.getMinusSCEV(row.most, row.least));
    return !width || *width + row.stride >= std::min(rows.stride, shortestRow * row.stride);
  };
  bool hasGaps =
      !a.isPoint() && !b.isPoint() && !(a.stride <= b.stride ? coversStep(a, b) : coversStep(b, a));
  a.least = evolution.getAddExpr(a.least, b.least);
  a.most = evolution.getAddExpr(a.most, b.most);
  a.magnitude += b.magnitude;
  a.stride = std::gcd(a.stride, b.stride);
  a.fit = std::max({a.fit, b.fit, hasGaps ? Interval::Loose : Interval::Exact});
  append_range(a.conditions, b.conditions);
  return a.magnitude <= largestMagnitude ? std::optional(a) : std::nullopt;
}

std::optional<Interval> Intervals::product(Interval a, Interval b) const {
  if (a.isPoint())
    std::swap(a, b);
  a.magnitude *= b.magnitude;
  if (!b.isPoint() || a.magnitude > largestMagnitude)
    return std::nullopt;
  const SCEV *first = evolution.getMulExpr(a.least, b.least);
  const SCEV *last = evolution.getMulExpr(a.most, b.least);
  if (std::optional<int64_t> factor = valueOf(b.least)) {
    std::tie(a.least, a.most) = *factor < 0 ? std::pair(last, first) : std::pair(first, last);
    a.stride *= std::abs(*factor);
  } else {
    a.least = evolution.getSMinExpr(first, last);
    a.most = evolution.getSMaxExpr(first, last);
    a.stride = std::min<uint64_t>(a.stride, 1);
  }
  append_range(a.conditions, b.conditions);
  return a;
}

std::optional<Interval> Intervals::ofRecurrence(const SCEVAddRecExpr &recurrence,
                                                const BasicBlock *block) {
  const Loop &inner = *recurrence.getLoop();
  if (!recurrence.isAffine() || !loop.contains(&inner))
    return std::nullopt;
  std::optional<Count> count = countOf(inner);
  std::optional<Interval> start = of(recurrence.getStart(), inner.getHeader());
  std::optional<Interval> step = of(recurrence.getOperand(1), inner.getHeader());
  if (!count || !start || !step || !step->isPoint())
    return std::nullopt;
  Interval passes = count->repeats;
  require(passes, 0, mostRepeats);
  passes.least = constant(0);
  passes.stride = 1;
  // What comes after the test misses the last pass.
  if (inner.contains(block) && dominators.properlyDominates(count->exiting, block))
    passes.most =
        evolution.getSMaxExpr(evolution.getMinusSCEV(passes.most, constant(1)), passes.least);
  std::optional<Interval> move = product(passes, *step);
  return move ? sum(*start, *move) : std::nullopt;
}

/// By a constant. Only a dividend that is small and not negative is allowed for, so that every way
/// of dividing gives the same.
std::optional<Interval> Intervals::ofDivision(unsigned opcode, const SCEV *dividend,
                                              const SCEV *divisor, const BasicBlock *block) {
  int64_t size = valueOf(divisor).value_or(0);
  if (size <= 0 || size > exactDividends || dividend->getType()->getIntegerBitWidth() < 32)
    return std::nullopt;
  Interval result = {constant(0), constant(size - 1), exactDividends, 1, Interval::Loose};
  std::optional<Interval> whole = of(dividend, block);
  if (!whole) {
    result.fit = Interval::ByTypeAlone;
    return opcode == Instruction::URem ? std::optional(result) : std::nullopt;
  }
  if (opcode == Instruction::URem)
    return result;
  require(*whole, 0, exactDividends - 1);
  result.conditions = whole->conditions;
  if (opcode != Instruction::SRem) {
    result.least = evolution.getUDivExpr(whole->least, constant(size));
    result.most = evolution.getUDivExpr(whole->most, constant(size));
    result.fit = std::max(result.fit, whole->fit);
  }
  return result;
}

/// For what LLVM has no formula for.
std::optional<Interval> Intervals::ofInstruction(const SCEV *expression, const BasicBlock *block) {
  const auto *instruction = dyn_cast<Instruction>(cast<SCEVUnknown>(expression)->getValue());
  unsigned opcode = instruction ? instruction->getOpcode() : 0;
  if (opcode == Instruction::SRem || opcode == Instruction::SDiv ||
      (instruction && isQuotient(instruction)))
    return ofDivision(opcode, evolution.getSCEV(instruction->getOperand(0)),
                      evolution.getSCEV(instruction->getOperand(1)), block);
  return opcode == Instruction::Select ? ofType(expression) : std::nullopt;
}

/// LLVM writes `n * (x % k)` as `n * x - n * k * (x / k)`, whose parts have far wider bounds.
std::optional<Interval> Intervals::ofSumWithRemainder(const SCEV *total, const BasicBlock *block) {
  for (const SCEV *term : total->operands()) {
    const auto *division = isa<SCEVMulExpr>(term) && term->operands().size() == 2
                               ? dyn_cast<SCEVUDivExpr>(term->operands()[1])
                               : nullptr;
    int64_t divisor = division ? valueOf(division->getRHS()).value_or(0) : 0;
    int64_t factor = division ? valueOf(term->operands()[0]).value_or(0) : 0;
    if (divisor <= 0 || factor >= 0 || factor < INT32_MIN || factor % divisor != 0)
      continue;
    const SCEV *scale = evolution.getConstant(total->getType(), -factor / divisor);
    const SCEV *others = evolution.getMinusSCEV(evolution.getMinusSCEV(total, term),
                                                evolution.getMulExpr(scale, division->getLHS()));
    if (others->getExpressionSize() >= total->getExpressionSize())
      return std::nullopt;
    std::optional<Interval> rest = of(others, block);
    std::optional<Interval> remainder =
        ofDivision(Instruction::URem, division->getLHS(), division->getRHS(), block);
    remainder = remainder ? product(*remainder, ofInvariant(scale)) : std::nullopt;
    return rest && remainder ? sum(*rest, *remainder) : std::nullopt;
  }
  return std::nullopt;
}

std::optional<Interval> Intervals::of(const SCEV *expression, const BasicBlock *block) {
  if (!expression->getType()->isIntegerTy() || expression->getType()->getIntegerBitWidth() > 64 ||
      expression->getExpressionSize() > largestExpression)
    return std::nullopt;
  if (evolution.isLoopInvariant(expression, &loop))
    return ofInvariant(expression);

  switch (expression->getSCEVType()) {
  case scTruncate:
    return of(expression->operands().front(), block);
  case scZeroExtend:
  case scSignExtend:
    return ofExtension(*cast<SCEVCastExpr>(expression), block);
  case scAddRecExpr:
    return ofRecurrence(*cast<SCEVAddRecExpr>(expression), block);
  case scUDivExpr:
    return ofDivision(Instruction::UDiv, expression->operands()[0], expression->operands()[1],
                      block);
  case scUnknown:
    return ofInstruction(expression, block);
  case scAddExpr:
    if (std::optional<Interval> found = ofSumWithRemainder(expression, block))
      return found;
    [[fallthrough]];
  case scMulExpr: {
    std::optional<Interval> all = of(expression->operands().front(), block);
    for (const SCEV *operand : expression->operands().drop_front()) {
      std::optional<Interval> next = all ? of(operand, block) : std::nullopt;
      if (!all || !next)
        return std::nullopt;
      all = isa<SCEVAddExpr>(expression) ? sum(*all, *next) : product(*all, *next);
    }
    return all;
  }
  case scSMinExpr:
  case scSMaxExpr:
  case scUMinExpr:
    return ofType(expression);
  default:
    return std::nullopt;
  }
}

std::optional<Interval> Intervals::repeatsOf(const Loop &inner) {
  const std::optional<Count> &count = countOf(inner);
  return count ? std::optional(count->repeats) : std::nullopt;
}

/// Any exit that every pass comes by gives a bound. With another usual exit, it is a loose one.
const std::optional<Intervals::Count> &Intervals::countOf(const Loop &inner) {
  if (auto found = counts.find(&inner); found != counts.end())
    return found->second;
  counts[&inner] = std::nullopt;
  SmallVector<BasicBlock *> exiting;
  inner.getExitingBlocks(exiting);
  erase_if(exiting,
           [](const BasicBlock *block) { return likelyWay(*block->getTerminator()).has_value(); });
  std::optional<Count> count;
  for (BasicBlock *block : exiting)
    if (!count && inner.getLoopLatch() && dominators.dominates(block, inner.getLoopLatch()))
      if (std::optional<Interval> repeats = repeatsUntil(inner, block))
        count = {*repeats, block};
  if (count && exiting.size() > 1)
    count->repeats.fit = Interval::Loose;
  return counts[&inner] = count;
}

std::optional<Interval> Intervals::repeatsUntil(const Loop &inner, BasicBlock *exiting) {
  const SCEV *known = evolution.getExitCount(&inner, exiting, ScalarEvolution::Exact);
  // A division by a step that varies would cost a short loop more than its checks do.
  auto divides = [](const SCEV *part) {
    return isa<SCEVUDivExpr>(part) && !isa<SCEVConstant>(part->operands()[1]);
  };
  if (!isa<SCEVCouldNotCompute>(known) && evolution.isLoopInvariant(known, &loop) &&
      !SCEVExprContains(known, divides) && known->getType()->getIntegerBitWidth() <= 64) {
    known = evolution.getNoopOrZeroExtend(known, wide);
    return Interval{known, known, largestMagnitude};
  }
  const auto *branch = dyn_cast<BranchInst>(exiting->getTerminator());
  const auto *compare = branch ? dyn_cast<ICmpInst>(branch->getCondition()) : nullptr;
  return compare ? repeatsWhile(inner, *compare, inner.contains(branch->getSuccessor(0)))
                 : std::nullopt;
}

/// LLVM gives up on a counter that might wrap, which a condition can rule out.
std::optional<Interval> Intervals::repeatsWhile(const Loop &inner, const ICmpInst &compare,
                                                bool holds) {
  Type *type = compare.getOperand(0)->getType();
  if (compare.isEquality() || !type->isIntegerTy() || type->getIntegerBitWidth() < 32)
    return std::nullopt;
  CmpInst::Predicate predicate = holds ? compare.getPredicate() : compare.getInversePredicate();
  const SCEV *left = evolution.getSCEV(compare.getOperand(0));
  const SCEV *right = evolution.getSCEV(compare.getOperand(1));
  if (evolution.isLoopInvariant(left, &inner)) {
    std::swap(left, right);
    predicate = CmpInst::getSwappedPredicate(predicate);
  }
  const auto *counter = dyn_cast<SCEVAddRecExpr>(left);
  if (!counter || counter->getLoop() != &inner || !counter->isAffine() ||
      !evolution.isLoopInvariant(right, &inner))
    return std::nullopt;

  const SCEV *gap = evolution.getMinusSCEV(right, counter->getStart());
  const SCEV *step = counter->getOperand(1);
  bool rises = ICmpInst::isLT(predicate) || ICmpInst::isLE(predicate);
  std::optional<Interval> start = of(counter->getStart(), inner.getHeader());
  std::optional<Interval> limit = of(right, inner.getHeader());
  if (!start || !limit || !evolution.isLoopInvariant(gap, &loop) || !isa<SCEVConstant>(step))
    return std::nullopt;
  auto forward = [&](const SCEV *distance) {
    distance = evolution.getNoopOrSignExtend(distance, wide);
    return rises ? distance : evolution.getNegativeSCEV(distance);
  };
  gap = forward(gap);
  step = forward(step);

  Interval repeats = {step, step, largestMagnitude};
  require(repeats, 1, largestCounter);
  for (Interval *bound : {&*start, &*limit}) {
    require(*bound, CmpInst::isUnsigned(predicate) ? 0 : -largestCounter, largestCounter);
    append_range(repeats.conditions, bound->conditions);
  }
  // An unsigned counter must not pass below 0 on its way out.
  if (CmpInst::isUnsigned(predicate) && !rises)
    repeats.conditions.push_back({step, limit->least});
  gap = evolution.getAddExpr(gap, step, constant(CmpInst::isStrictPredicate(predicate) ? -1 : 0));
  repeats.least = repeats.most = evolution.getUDivExpr(evolution.getSMaxExpr(gap, constant(0)),
                                                       evolution.getUMaxExpr(step, constant(1)));
  repeats.magnitude = largestMagnitude;
  return repeats;
}

} // namespace attoc::codegen
