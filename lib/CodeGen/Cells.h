// The machine's cells (abi/Cells.h) in LLVM IR.
//
// Whatever involves a tag is at first a call to a function that does not exist, in the manner of an
// intrinsic. LLVM then optimises around each as one small step, and loop versioning finds them
// whole. expandCellCalls spells out those that are left.
#pragma once

#include "Emitter.h"

#include "abi/Cells.h"

namespace attoc::codegen {

/// Addresses are i32s.
class Cells {
public:
  explicit Cells(Emitter &emit) : emit(emit) {}

  /// It must come first.
  static void setLeastCount(llvm::Module &module, uint32_t count);
  static uint32_t leastCount(const llvm::Module &module);

  llvm::Type *typeOf(attort::CellKind kind) const;
  static attort::CellKind kindOf(const llvm::Type *type);

  // These are false for an address outside memory.
  llvm::Value *allows(attort::CellAccess access, llvm::Value *address);
  llvm::Value *lacksTags(uint8_t tags, llvm::Value *address);

  // The plain accesses, once allowed.
  llvm::Value *load(attort::CellKind kind, llvm::Value *address);
  void store(llvm::Value *address, llvm::Value *number);

  /// The double in a cell of any kind.
  llvm::Value *get(llvm::Value *address);
  /// Stores to a cell of any kind, and gives it the kind of the number's type.
  void set(llvm::Value *address, llvm::Value *number);
  /// AIR's cell.peek.
  llvm::Value *peek(llvm::Value *address);

  llvm::Value *loadEpoch();

  /// Says of an instruction that, of all that compiled code reads, it changes only cells.
  void confineToCells(llvm::Instruction *instruction);

  enum class Call : uint8_t { None, Allows, LacksTags, Get, Set, Peek };
  static Call classify(const llvm::Instruction &instruction);
  /// What a call of `allows` asks for.
  static attort::CellAccess accessOf(const llvm::CallInst &allows);
  /// Emits what one of these calls stands for, and gives its result.
  llvm::Value *expand(Call call, llvm::ArrayRef<llvm::Value *> arguments, bool isInMemory = false);

private:
  llvm::CallInst *callOpaque(Call call, llvm::Type *result,
                             llvm::ArrayRef<llvm::Value *> arguments);
  llvm::GlobalVariable *runtimeVariable(llvm::StringRef name, llvm::Type *type);
  llvm::GlobalVariable *epoch();
  llvm::Value *pointer(llvm::Type *type, llvm::Value *address);
  llvm::Value *loadTag(llvm::Value *address);
  llvm::Value *ifInMemory(llvm::Value *address, Emitter::Arm test);
  llvm::Value *expandAllows(attort::CellAccess access, llvm::Value *address);
  llvm::Value *expandGet(llvm::Value *address);
  void expandSet(llvm::Value *address, llvm::Value *number);
  llvm::Value *expandPeek(llvm::Value *address);

  Emitter &emit;
  bool checksRange = true;
};

} // namespace attoc::codegen
