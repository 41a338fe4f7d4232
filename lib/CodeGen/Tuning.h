// What attoc adds to LLVM's optimiser. Each has a file of its name, and says whether it changed
// anything if something depends on that.
#pragma once

#include "llvm/IR/PassManager.h"

namespace llvm {
class ScalarEvolution;
}

namespace attoc::codegen {

void unrollRecursion(llvm::Module &module);

bool promoteVariables(llvm::Function &function, llvm::FunctionAnalysisManager &analyses);
/// Needs simplified loops in LCSSA form.
bool versionLoops(llvm::Function &function, llvm::FunctionAnalysisManager &analyses);

bool sinkToRarePaths(llvm::Function &function, llvm::FunctionAnalysisManager &analyses);

/// The analysis, if there is one, shows which addresses are sure to be in memory.
bool expandCellCalls(llvm::Function &function, llvm::ScalarEvolution *evolution);
/// Gives a body to each function that expandCellCalls left calls to.
void defineCellCalls(llvm::Module &module);

} // namespace attoc::codegen
