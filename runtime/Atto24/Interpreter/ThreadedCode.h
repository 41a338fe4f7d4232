// The fast interpreter, for code that was not compiled: guests, patched code, code on the heap.
//
// An instruction is decoded the first time that it runs, into an Op: a function chosen for its
// opcode and the types of its operands, and pointers to those operands. Each function does the
// usual case and jumps straight to the next Op's. On anything else it stops, having changed
// nothing, and Interpreter.h takes over for that instruction.
#pragma once

#include "Common/Vector.h"

#include <cstdint>

namespace attort::atto24 {

struct Thread;

struct Op {
  /// Gives the Op to run next, or null to stop.
  using Function = Op *(*)(Op *op, Thread &thread);

  Function run;
  void *a; ///< An operand: a register, or its very cell, so that patching it needs no decoding.
  void *b;
  void *result; ///< A register, or the Op that a jump goes to.
};

/// A thread's Ops: one for each of its lowest addresses, so the next is found by adding a length.
class ThreadedCode {
public:
  /// The most cells that one Op is made from.
  static constexpr int32_t longestOp = 6;

  /// Null if the address is beyond the Ops.
  Op *opAt(int32_t address) const {
    return static_cast<uint32_t>(address) < covered ? &ops[address] : nullptr;
  }
  int32_t addressOf(const Op *op) const { return static_cast<int32_t>(op - ops.data()); }

  /// Tries to make Ops up to an address. That drops them all.
  void cover(int32_t address);

  /// Drops the Ops that were made from any of these cells.
  void drop(int32_t begin, int32_t end);
  void dropAll() { drop(0, static_cast<int32_t>(covered)); }

  /// Compiled code stores to cells that are not compiled without telling anyone, so an Op that was
  /// made from one lasts only until compiled code next runs.
  [[nodiscard]] bool noteUnwatched(int32_t address);
  void dropUnwatched();

  void release() {
    ops.release();
    unwatched.release();
  }

private:
  Vector<Op> ops;
  uint32_t covered = 0;
  Vector<int32_t> unwatched;
};

enum class Stopped : uint8_t { ForInterpreter, AtEntry };

/// Runs whichever thread is running, and leaves its ip where it stopped.
Stopped runThreadedCode();

} // namespace attort::atto24
