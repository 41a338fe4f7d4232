// An IRBuilder that knows the shapes in which AIR's operations need control flow of their own, and
// the conversions for which AIR defines more than LLVM does.
#pragma once

#include "attoc/AIR/Module.h"

#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/Module.h"
#include "llvm/TargetParser/Triple.h"

namespace attoc::codegen {

/// The metadata in which a global keeps its accesses' tag. LLVM drops that of a load that it
/// hoists.
constexpr llvm::StringLiteral accessTagKind = "atto.tag";

llvm::Type *lowerType(air::Type type, llvm::LLVMContext &context);

/// For a function that does not exist, and whose calls a pass will spell out.
void describeAsInstruction(llvm::Function &function);

class Emitter : public llvm::IRBuilder<> {
public:
  using Arm = llvm::function_ref<llvm::Value *()>;

  explicit Emitter(llvm::Module &module)
      : IRBuilder(module.getContext()), module(module), triple(module.getTargetTriple()) {}

  /// A block that comes right after the present one.
  llvm::BasicBlock *addBlock(const llvm::Twine &name);
  /// Goes on in a new block if the condition holds, as it nearly always does.
  void guard(llvm::Value *condition, llvm::BasicBlock *otherwise);
  /// Runs one arm, and gives its value if it has one.
  llvm::Value *choose(llvm::Value *condition, Arm ifTrue, Arm ifFalse, bool isLikely = true);
  /// Puts what `expand` emits, which may have blocks of its own, in the place of an instruction.
  void replace(llvm::Instruction &old, llvm::function_ref<llvm::Value *(Emitter &)> expand);
  llvm::CallInst *call(llvm::Function *callee, llvm::ArrayRef<llvm::Value *> arguments);
  llvm::Function *runtimeFunction(const air::Extern &callee);

  /// The index is unsigned.
  llvm::Value *element(llvm::Type *type, llvm::Value *base, llvm::Value *index);
  /// Marks an access as one to the named memory, or to a part of it. No two overlap.
  void tagAccess(llvm::Instruction *access, llvm::StringRef memory, llvm::StringRef part = "");

  /// AIR's ffloor, ftoi, wrap, fcast, fits.int and fits.single.
  llvm::Value *floor(llvm::Value *number);
  llvm::Value *truncateToLong(llvm::Value *number);
  llvm::Value *wrapToInt(llvm::Value *number);
  llvm::Value *castFloat(llvm::Value *number, llvm::Type *type);
  llvm::Value *fitsInt(llvm::Value *number);
  llvm::Value *fitsSingle(llvm::Value *number);
  /// Among i32, float and double, as air::Builder does.
  llvm::Value *convertNumber(llvm::Value *number, llvm::Type *type);
  /// RISC-V's arithmetic gives a plain NaN where other processors pass an operand on.
  llvm::Value *keepPayload(llvm::Value *result, llvm::ArrayRef<llvm::Value *> operands);

  llvm::Module &module;

private:
  const llvm::Triple triple;
};

} // namespace attoc::codegen
