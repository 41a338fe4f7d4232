// From AIR to LLVM IR. Each register gets an alloca in each function that uses it, which LLVM
// promotes; a signature's registers cross a call as arguments and results.
#pragma once

#include "DebugInfo.h"
#include "Layout.h"

#include "attoc/CodeGen/CodeGen.h"

#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/Module.h"
#include "llvm/TargetParser/Triple.h"

namespace attoc::codegen {

class Emitter;

/// One part of a module. Its symbols are declared when first used.
class ModuleLowering {
public:
  ModuleLowering(const air::Module &source, const Layout &layout, unsigned part,
                 const Options &options, llvm::Module &module);

  void run();

  llvm::Type *type(air::Type type) const;
  llvm::Constant *constant(air::Value value) const;
  /// The function's own, or every register.
  const air::Signature &signature(air::FunctionId id) const;
  llvm::Function *function(air::FunctionId id);
  llvm::GlobalVariable *memory(air::MemoryId id);
  llvm::Constant *fileName(FileId file);
  llvm::GlobalVariable *runtimeVariable(llvm::StringRef name, llvm::Type *type);
  llvm::Function *runtimeFunction(const air::Extern &callee);
  /// The same for a rare path: the call spoils none of the hot path's registers.
  /// `shortcut` may begin it with a quicker way that returns.
  llvm::Function *
  coldRuntimeFunction(const air::Extern &callee,
                      llvm::function_ref<void(Emitter &, llvm::Value *)> shortcut = nullptr);
  /// Marks an access as one to the named memory, which overlaps no other.
  void tagAccess(llvm::Instruction *access, llvm::StringRef memoryName);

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
  llvm::StringMap<llvm::MDNode *> accessTags;
};

/// An IRBuilder that knows the shapes in which AIR's operations need control flow of their own.
class Emitter : public llvm::IRBuilder<> {
public:
  using Arm = llvm::function_ref<llvm::Value *()>;

  explicit Emitter(ModuleLowering &parent) : IRBuilder(parent.context), parent(parent) {}

  /// A block that comes right after the present one.
  llvm::BasicBlock *addBlock(const llvm::Twine &name);
  /// Goes on in a new block if the condition holds, as it nearly always does.
  void guard(llvm::Value *condition, llvm::BasicBlock *otherwise);
  /// Runs one arm, and gives its value if it has one.
  llvm::Value *choose(llvm::Value *condition, Arm ifTrue, Arm ifFalse, bool isLikely = true);
  llvm::CallInst *call(llvm::Function *callee, llvm::ArrayRef<llvm::Value *> arguments);

  /// AIR's ftoi and wrap.
  llvm::Value *truncateToLong(llvm::Value *number);
  llvm::Value *wrapToInt(llvm::Value *number);

private:
  ModuleLowering &parent;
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
  llvm::Value *lowerFloatCast(llvm::Value *operand, llvm::Type *type);
  llvm::Value *keepPayload(llvm::Value *result, llvm::ArrayRef<llvm::Value *> operands);

  // LowerMemory.cpp
  llvm::Value *base(air::MemoryId id);
  llvm::Value *element(llvm::Type *type, llvm::Value *base, llvm::Value *index);
  llvm::Value *lowerAccess(const air::Instruction &instruction);
  llvm::Value *cellCount();
  llvm::Value *cellPointer(llvm::Type *plane, llvm::Value *address);
  llvm::Value *loadCell(llvm::Type *plane, llvm::Value *address);
  llvm::Value *storeCell(llvm::Value *address, llvm::Value *value);
  llvm::Value *lowerCellWritable(llvm::Value *address);
  llvm::Value *lowerCellIsInt(llvm::Value *address);
  llvm::Value *lowerCellLoad(llvm::Type *type, llvm::Value *address);
  llvm::Value *lowerCellStore(llvm::ArrayRef<air::Value> operands);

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
  llvm::IRBuilder<> prologue;
  air::Table<air::BlockId, llvm::BasicBlock *> blocks;
  llvm::DenseMap<uint32_t, llvm::AllocaInst *> moduleSlots, localSlots;
  llvm::Value *cellInts = nullptr;
  llvm::BasicBlock *returning = nullptr; ///< It starts with a phi for each result.

  // By value number, in the present block.
  std::vector<llvm::Value *> values;
  std::vector<const air::Instruction *> deferred; ///< Only a fallback's slow way needs it.
};

} // namespace attoc::codegen
