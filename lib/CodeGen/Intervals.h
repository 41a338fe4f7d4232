// Bounds on the values that an expression takes while a loop runs, as formulas that can be worked
// out before it starts.
//
// The bounds are 64-bit numbers that never wrap. A narrower expression may wrap, and is only known
// to equal some number between them modulo its own width. So it *is* that number once the bounds
// are seen to fit its type, as they do whenever they are addresses in memory.
#pragma once

#include "llvm/Analysis/ScalarEvolution.h"

namespace llvm {
class SCEVCastExpr;
class SCEVNAryExpr;
} // namespace llvm

namespace attoc::codegen {

/// `left <= right`, both signed.
struct Condition {
  const llvm::SCEV *left;
  const llvm::SCEV *right;

  bool operator==(const Condition &) const = default;
};

struct Interval {
  const llvm::SCEV *least;
  const llvm::SCEV *most;
  double magnitude;    ///< Neither bound is further from 0.
  uint64_t stride = 0; ///< Each value is `least` plus a multiple of this.
  /// How well the values fill it.
  enum Fit : uint8_t { Exact, Loose, ByTypeAlone } fit = Exact;
  llvm::SmallVector<Condition, 2> conditions = {}; ///< It holds only if these do.

  bool isPoint() const { return least == most; }
};

/// The way that a branch nearly always goes, as the value of its condition.
std::optional<bool> likelyWay(const llvm::Instruction &terminator);

class Intervals {
public:
  Intervals(const llvm::Loop &loop, llvm::ScalarEvolution &evolution,
            const llvm::DominatorTree &dominators);

  /// Of an expression, whenever control is in that block of the loop.
  std::optional<Interval> of(const llvm::SCEV *expression, const llvm::BasicBlock *block);
  /// The same, with the condition that its type holds it.
  std::optional<Interval> ofValue(const llvm::SCEV *expression, const llvm::BasicBlock *block,
                                  bool isSigned);
  /// The most times that this loop, or one inside it, goes back to its head. It is a point.
  std::optional<Interval> repeatsOf(const llvm::Loop &inner);

  const llvm::SCEV *constant(int64_t value) const;

private:
  struct Count {
    Interval repeats;
    const llvm::BasicBlock *exiting; ///< The block that ends the loop then.
  };

  Interval ofInvariant(const llvm::SCEV *expression);
  std::optional<Interval> ofType(const llvm::SCEV *expression) const;
  std::optional<Interval> ofExtension(const llvm::SCEVCastExpr &cast,
                                      const llvm::BasicBlock *block);
  std::optional<Interval> ofRecurrence(const llvm::SCEVAddRecExpr &recurrence,
                                       const llvm::BasicBlock *block);
  std::optional<Interval> ofDivision(unsigned opcode, const llvm::SCEV *dividend,
                                     const llvm::SCEV *divisor, const llvm::BasicBlock *block);
  std::optional<Interval> ofInstruction(const llvm::SCEV *expression,
                                        const llvm::BasicBlock *block);
  std::optional<Interval> ofSumWithRemainder(const llvm::SCEV *total,
                                             const llvm::BasicBlock *block);
  std::optional<Interval> sum(Interval a, const Interval &b) const;
  std::optional<Interval> product(Interval a, Interval b) const;
  void require(Interval &interval, int64_t least, int64_t most) const;

  const std::optional<Count> &countOf(const llvm::Loop &inner);
  std::optional<Interval> repeatsUntil(const llvm::Loop &inner, llvm::BasicBlock *exiting);
  std::optional<Interval> repeatsWhile(const llvm::Loop &inner, const llvm::ICmpInst &compare,
                                       bool holds);

  const llvm::Loop &loop;
  llvm::ScalarEvolution &evolution;
  const llvm::DominatorTree &dominators;
  llvm::Type *wide;
  llvm::DenseMap<const llvm::Loop *, std::optional<Count>> counts;
};

} // namespace attoc::codegen
