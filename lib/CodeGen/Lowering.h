// From AIR to LLVM IR. Each register gets an alloca in each function that uses it, which LLVM
// promotes; a signature's registers cross a call as arguments and results.
#pragma once

#include "Cells.h"
#include "DebugInfo.h"
#include "Emitter.h"
#include "Layout.h"

#include "attoc/CodeGen/CodeGen.h"

#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/Module.h"
#include "llvm/TargetParser/Triple.h"

namespace attoc::codegen {

/// One part of a module. Its symbols are declared when first used.
class ModuleLowering {
public:
  ModuleLowering(const air::Module &source, const Layout &layout, unsigned part,
                 const Options &options, llvm::Module &module);

  void run();

  llvm::Type *type(air::Type type) const { return lowerType(type, context); }
  llvm::Constant *constant(air::Value value) const;
  /// The function's own, or every register.
  const air::Signature &signature(air::FunctionId id) const;
  llvm::Function *function(air::FunctionId id);
  llvm::GlobalVariable *memory(air::MemoryId id);
  llvm::Constant *fileName(FileId file);
  llvm::GlobalVariable *runtimeVariable(llvm::StringRef name, llvm::Type *type);

  const air::Module &source;
  const Layout &layout;
  const Options &options;
  llvm::Module &module;
  llvm::LLVMContext &context;
  const llvm::Triple triple;
  std::optional<DebugInfo> debugInfo;

private:
  llvm::Constant *initialiser(const air::Memory &memory);
  void defineConstant(llvm::StringRef name, llvm::Constant *value);

  unsigned part;
  air::Signature allRegisters;
  air::Table<air::FunctionId, llvm::Function *> functions;
  air::Table<air::MemoryId, llvm::GlobalVariable *> memories;
  air::Table<FileId, llvm::Constant *> fileNames;
  std::vector<air::FunctionId> toDefine;
};

class FunctionLowering {
public:
  FunctionLowering(ModuleLowering &parent, air::FunctionId id);

  void run();

private:
  // LowerFunction.cpp
  void lowerBlock(const air::Block &block);
  void findDeferred(const air::Block &block);
  void lowerAndRecord(const air::Instruction &instruction);
  llvm::Value *lower(const air::Instruction &instruction);
  llvm::Value *value(air::Value value);
  llvm::AllocaInst *slot(air::RegisterId reg);
  llvm::Value *get(air::RegisterId reg);
  void set(air::RegisterId reg, llvm::Value *value);

  // LowerArithmetic.cpp
  llvm::Value *lowerDivision(air::Op op, llvm::Value *left, llvm::Value *right);
  llvm::Value *lowerShift(air::Op op, llvm::Value *left, llvm::Value *right);
  llvm::Value *lowerFloatBinary(air::Op op, llvm::Value *left, llvm::Value *right);

  // LowerMemory.cpp
  llvm::Value *base(air::MemoryId id);
  llvm::Value *lowerAccess(const air::Instruction &instruction);

  // LowerCells.cpp
  llvm::Value *lowerCellLoad(const air::Instruction &load);
  llvm::Value *lowerCellStore(const air::Instruction &store);
  llvm::Value *storeAs(air::CellKind kind, const air::Instruction &store, llvm::Value *number);
  llvm::BasicBlock *exitOf(const air::Instruction &access);

  // LowerControl.cpp
  llvm::Value *lowerCall(const air::Instruction &instruction);
  llvm::Value *lowerRuntimeCall(const air::Instruction &instruction);
  llvm::Value *lowerCheck(const air::Instruction &instruction);
  llvm::Value *lowerSwitch(const air::Instruction &instruction);
  llvm::Value *lowerReturn(bool unwinds);
  llvm::Value *lowerSharedReturn(llvm::ArrayRef<llvm::Value *> results);

  ModuleLowering &parent;
  air::FunctionId id;
  const air::Function &source;
  llvm::Function *function;
  Emitter emit;
  Cells cells;
  llvm::IRBuilder<> prologue;
  air::Table<air::BlockId, llvm::BasicBlock *> blocks;
  llvm::DenseMap<uint32_t, llvm::AllocaInst *> moduleSlots, localSlots;
  llvm::BasicBlock *returning = nullptr; ///< It starts with a phi for each result.

  // By value number, in the present block.
  std::vector<llvm::Value *> values;
  std::vector<const air::Instruction *> deferred; ///< Only a fallback's slow way needs it.
};

} // namespace attoc::codegen
