// What attoc adds to LLVM's optimiser. Each has a file of its name.
#pragma once

#include "llvm/IR/PassManager.h"

namespace attoc::codegen {

void unrollRecursion(llvm::Module &module);

/// Needs simplified loops in LCSSA form.
struct HoistRangeChecks : llvm::PassInfoMixin<HoistRangeChecks> {
  static llvm::PreservedAnalyses run(llvm::Function &function,
                                     llvm::FunctionAnalysisManager &analyses);
};

} // namespace attoc::codegen
