// The functions that Ops run (ThreadedCode.h). A and B are the types of the operands, int32_t or
// double, and a RegisterType is that of the register that takes the result.
//
// Some do two instructions at once, where programs nearly always write them together: arithmetic
// with the `mov` of its result to an int register, and `cmp` with its jump.
#pragma once

#include "Atto24/Interpreter/CallDispatch.h"
#include "Atto24/Interpreter/Interpreter.h"
#include "Atto24/State/Interrupts.h"
#include "Atto24/State/Thread.h"
#include "Platform/TailCall.h"

/// Without tail calls, the loop in runThreadedCode makes the call instead.
#define ATTO_CONTINUE(nextOp)                                                                      \
  do {                                                                                             \
    Op *following = (nextOp);                                                                      \
    if constexpr (platform::hasTailCalls)                                                          \
      ATTO_TAIL_CALL return following->run(following, thread);                                     \
    return following;                                                                              \
  } while (false)

namespace attort::atto24::op_functions {

template <typename T> T &at(void *operand) { return *static_cast<T *>(operand); }

template <RegisterType Type>
using Held = std::conditional_t<Type == RegisterType::Int, int32_t, double>;

template <RegisterType Type, typename T> void setResult(Op *op, T value) {
  if constexpr (Type == RegisterType::Int)
    at<int32_t>(op->result) = toInt(value);
  else
    at<double>(op->result) = Type == RegisterType::Float ? roundToFloat(value) : value;
}

Op *undecoded(Op *op, Thread &thread);

/// Leaves the instruction to the interpreter.
inline Op *stop(Op *op, Thread &thread) {
  thread.ip = thread.code.addressOf(op);
  return nullptr;
}

/// Goes on at the ip of the thread that is running now. Each caller has a copy, so that the
/// processor predicts its jump apart from the others'.
[[gnu::always_inline]] inline Op *resume(Op * /*former*/, Thread &thread) {
  Op *next = thread.code.opAt(thread.ip);
  if (!next) [[unlikely]]
    return nullptr;
  ATTO_CONTINUE(next);
}

inline Op *nop(Op *op, Thread &thread) { ATTO_CONTINUE(op + 1); }

// Arithmetic.

template <Opcode Which, bool ThenMove, typename A, typename B>
Op *computeInt(Op *op, Thread &thread) {
  int32_t result = intResult<Which>(at<A>(op->a), at<B>(op->b));
  if constexpr (ThenMove)
    at<int32_t>(op->result) = result;
  thread.regs.integer(Register::A) = ThenMove ? 0 : result;
  ATTO_CONTINUE(op + (ThenMove ? 6 : 3));
}

template <Opcode Which, bool ThenMove, typename A, typename B>
Op *computeFloat(Op *op, Thread &thread) {
  double result = floatResult<Which>(at<A>(op->a), at<B>(op->b));
  if constexpr (ThenMove)
    at<int32_t>(op->result) = toInt(result);
  thread.regs.number(Register::F) = ThenMove ? 0 : result;
  ATTO_CONTINUE(op + (ThenMove ? 6 : 3));
}

template <typename A> Op *complement(Op *op, Thread &thread) {
  thread.regs.integer(Register::A) = ~toInt(at<A>(op->a));
  ATTO_CONTINUE(op + 2);
}

template <int By, RegisterType Type> Op *count(Op *op, Thread &thread) {
  setResult<Type>(op, stepped(at<Held<Type>>(op->result), By));
  ATTO_CONTINUE(op + 2);
}

// Moving values.

template <bool Clears, typename A, RegisterType Type> Op *copy(Op *op, Thread &thread) {
  setResult<Type>(op, at<A>(op->a));
  if constexpr (Clears)
    at<A>(op->a) = 0;
  ATTO_CONTINUE(op + 3);
}

template <typename A, RegisterType Type> Op *read(Op *op, Thread &thread) {
  const Memory &memory = thread.memory;
  int32_t address = toAddress(at<A>(op->a));
  if (!memory.contains(address)) [[unlikely]]
    return stop(op, thread);
  if (int32_t cell = memory.ints[address]; cell != notAnInt) [[likely]]
    setResult<Type>(op, cell);
  else
    setResult<Type>(op, memory.get(address));
  ATTO_CONTINUE(op + 3);
}

template <typename A, typename B> [[gnu::noinline]] Op *writeToTagged(Op *op, Thread &thread) {
  int32_t address = toAddress(at<B>(op->b));
  thread.detours += (thread.memory.tags[address] & CompiledCell) != 0;
  if (!thread.memory.write(address, at<A>(op->a)))
    return stop(op, thread);
  ATTO_CONTINUE(op + 3);
}

template <typename A, typename B> Op *write(Op *op, Thread &thread) {
  Memory &memory = thread.memory;
  A value = at<A>(op->a);
  int32_t address = toAddress(at<B>(op->b));
  if (!memory.contains(address)) [[unlikely]]
    return stop(op, thread);
  if constexpr (std::is_integral_v<A>) {
    if ((memory.tags[address] & ~IntOperandCell) != 0) [[unlikely]]
      ATTO_TAIL_CALL return writeToTagged<A, B>(op, thread);
    memory.ints[address] = value;
  } else {
    if (memory.tags[address] & ~kindTags) [[unlikely]]
      ATTO_TAIL_CALL return writeToTagged<A, B>(op, thread);
    memory.set(address, value);
  }
  ATTO_CONTINUE(op + 3);
}

/// Moves the gap to the cursor for a push or a pop, which then tries again.
template <Op::Function Again> [[gnu::noinline]] Op *seekCursor(Op *op, Thread &thread) {
  if (!dataStack.seek(thread.regs.integer(Register::SBP))) [[unlikely]]
    return stop(op, thread);
  ATTO_TAIL_CALL return Again(op, thread);
}

template <typename A> Op *push(Op *op, Thread &thread) {
  int32_t cursor = thread.regs.integer(Register::SBP);
  if (cursor != atto_stack_count)
    ATTO_TAIL_CALL return seekCursor<push<A>>(op, thread);
  if (dataStack.gap() == 0) [[unlikely]]
    return stop(op, thread);
  DataStack::pushBelow(at<A>(op->a));
  thread.regs.integer(Register::SBP) = cursor + 1;
  ATTO_CONTINUE(op + 2);
}

template <RegisterType Type> Op *pop(Op *op, Thread &thread) {
  int32_t cursor = thread.regs.integer(Register::SBP);
  if (cursor != atto_stack_count)
    ATTO_TAIL_CALL return seekCursor<pop<Type>>(op, thread);
  if (cursor == 0) [[unlikely]]
    return stop(op, thread);
  double value = DataStack::popBelow();
  thread.regs.integer(Register::SBP) = cursor - 1;
  setResult<Type>(op, value);
  ATTO_CONTINUE(op + 2);
}

template <RegisterType Type> Op *copyStackSize(Op *op, Thread &thread) {
  setResult<Type>(op, dataStack.size());
  ATTO_CONTINUE(op + 3);
}

// Control.

template <typename A, typename B> Op *setFlags(Op *op, Thread &thread) {
  thread.regs.setFlags(compare(at<A>(op->a), at<B>(op->b)));
  ATTO_CONTINUE(op + 3);
}

template <Opcode Jump, typename A, typename B> Op *compareAndJump(Op *op, Thread &thread) {
  Flags flags = compare(at<A>(op->a), at<B>(op->b));
  thread.regs.setFlags(flags);
  if (!isTaken(Jump, flags))
    ATTO_CONTINUE(op + 5);
  ++thread.jumps;
  ATTO_CONTINUE(static_cast<Op *>(op->result));
}

/// Any jump or call. With A as void, its target is a constant whose Op is known.
template <Opcode Jump, typename A> Op *jump(Op *op, Thread &thread) {
  constexpr bool isConditional = Jump != Opcode::Jmp && Jump != Opcode::Call;
  if (isConditional && !isTaken(Jump, thread.regs.flags()))
    ATTO_CONTINUE(op + 2);

  Op *target = static_cast<Op *>(op->result);
  if constexpr (!std::is_void_v<A>) {
    int32_t address = toAddress(at<A>(op->a));
    target = thread.code.opAt(address);
    if (!target || !thread.memory.contains(address)) [[unlikely]]
      return stop(op, thread);
  }
  if constexpr (Jump == Opcode::Call) {
    if (!thread.returns.hasRoom() || thread.returns.size() == Thread::returnLimit) [[unlikely]]
      return stop(op, thread);
    thread.returns.pushInRoom(thread.code.addressOf(op) + 2);
  }
  ++thread.jumps;
  if (!isConditional && thread.id != 0 && interrupts.jumpHandler) {
    thread.ip = thread.code.addressOf(target);
    interrupts.takeFromGuest(thread, *interrupts.jumpHandler);
    ATTO_TAIL_CALL return resume(op, mainThread);
  }
  ATTO_CONTINUE(target);
}

inline Op *returnFromCall(Op *op, Thread &thread) {
  Op *target = thread.returns.empty() ? nullptr : thread.code.opAt(thread.returns.back());
  if (!target) [[unlikely]]
    return stop(op, thread);
  thread.returns.pop();
  ATTO_CONTINUE(target);
}

template <typename A> Op *interrupt(Op *op, Thread &thread) {
  ++thread.detours;
  thread.ip = thread.code.addressOf(op) + 2;
  if (!interrupts.raise(toInt(at<A>(op->a))))
    return stop(op, thread);
  ATTO_TAIL_CALL return resume(op, running());
}

inline Op *returnFromInterrupt(Op *op, Thread &thread) {
  ++thread.detours;
  thread.ip = thread.code.addressOf(op) + 2;
  interrupts.finish();
  ATTO_TAIL_CALL return resume(op, running());
}

template <typename A> Op *switchThread(Op *op, Thread &thread) {
  Thread *next = findThread(toInt(at<A>(op->a)));
  if (!next) [[unlikely]]
    return stop(op, thread);
  ++thread.detours;
  thread.ip = thread.code.addressOf(op) + 3;
  switchTo(*next);
  ATTO_TAIL_CALL return resume(op, *next);
}

template <typename A> Op *systemCall(Op *op, Thread &thread) {
  thread.ip = thread.code.addressOf(op);
  if (!makeCall(thread, toInt(at<A>(op->a)))) [[unlikely]]
    raiseError(thread);
  ATTO_TAIL_CALL return resume(op, running());
}

} // namespace attort::atto24::op_functions
