// Appends instructions to a block. Operations on constants are folded on the way, so a caller need
// not treat literals apart.
#pragma once

#include "attoc/AIR/Module.h"

namespace attoc::air {

class Builder {
public:
  /// No function may be added to the module while this lives.
  Builder(Module &module, Function &function) : module(module), function(function) {}

  Module &module;
  Function &function;
  Location location; ///< Given to each new instruction.

  void moveTo(BlockId block) { current = block; }
  BlockId block() const { return current; }
  bool isTerminated() const;

  Value get(RegisterId reg);
  void set(RegisterId reg, Value value);

  /// Arithmetic or a comparison.
  Value binary(Op op, Value left, Value right);
  /// The same, with an integer of the left operand's type.
  Value binary(Op op, Value left, int64_t right);
  Value unary(Op op, Value operand);
  /// Gives the value itself if it has that type already.
  Value convert(Op op, Value value, Type type);
  /// Among i32, f32 and f64, by way of f64: it wraps or rounds where it must.
  Value convertNumber(Value value, Type type);
  Value select(Value condition, Value ifTrue, Value ifFalse);
  Value fallback(Value condition, Value fast, Value slow);
  Value negate(Value condition) { return binary(Op::Xor, condition, Value::i1(true)); }

  Value load(MemoryId memory, Value index = Value::i32(0));
  void store(MemoryId memory, Value index, Value value);
  Value addressOf(MemoryId memory);
  Value text(llvm::StringRef text) { return addressOf(module.text(text)); }

  void call(FunctionId callee);
  void gosub(BlockId routine, llvm::ArrayRef<Value> returnAddress = {});
  /// Calls a function of attoc/AIR/Runtime.h.
  Value runtime(const Extern &callee, llvm::ArrayRef<Value> arguments = {});
  /// The same, with the file's name and the line first, for one that may report an error.
  Value runtimeHere(const Extern &callee, llvm::ArrayRef<Value> arguments = {});

  void guard(Value condition, BlockId otherwise);
  void check(Value condition, llvm::StringRef message);
  void expect(Value condition, DeoptReason reason);

  void jump(BlockId target);
  void branch(Value condition, BlockId ifTrue, BlockId ifFalse);
  void switchOn(Value value, BlockId otherwise, llvm::ArrayRef<std::pair<int64_t, BlockId>> cases);
  void ret() { emit(Op::Ret); }
  void unreachable() { emit(Op::Unreachable); }
  void deopt(Value address, DeoptReason reason = DeoptReason::End) {
    append({.op = Op::Deopt, .operands = {address}, .symbol = indexOf(reason)});
  }
  /// Ends the block with a run-time error.
  void fail(llvm::StringRef message);

  /// An operation that names no symbol and no block.
  Value emit(Op op, Type result = Type::Void, llvm::ArrayRef<Value> operands = {});
  /// Any instruction. Only the type of its result counts, and its location is replaced.
  Value append(Instruction instruction);

private:
  BlockId current = BlockId::First;
};

/// What a pure instruction gives, if its constant operands settle that.
std::optional<Value> fold(Op op, Type result, llvm::ArrayRef<Value> operands);

} // namespace attoc::air
