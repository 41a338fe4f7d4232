// What -g tells a debugger: lines, the names of functions, and the program's variables.
#pragma once

#include "attoc/CodeGen/CodeGen.h"

#include "llvm/IR/DIBuilder.h"

namespace llvm {
class AllocaInst;
class GlobalVariable;
} // namespace llvm

namespace attoc::codegen {

class DebugInfo {
public:
  DebugInfo(const air::Module &source, const Options &options, llvm::Module &module);

  /// A function with no position is the compiler's own, and is left undescribed.
  void describe(const air::Function &function, llvm::Function &lowered);
  void describe(const air::Register &local, llvm::AllocaInst &slot);
  void describe(const air::Memory &memory, llvm::GlobalVariable &global);
  llvm::DILocation *locate(const Position &position, const llvm::Function &function);
  void finish() { builder.finalize(); }

private:
  llvm::DIType *type(air::Type type, bool isUnsigned);

  llvm::DIBuilder builder;
  air::Table<FileId, llvm::DIFile *> files;
  llvm::DICompileUnit *unit;
  bool isOptimised;
};

} // namespace attoc::codegen
