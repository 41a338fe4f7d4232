// The passes, in the order in which they first run. Each has a file of its name, which explains it.
#pragma once

#include "attoc/Transforms/Pipeline.h"

namespace attoc::air {

void splitBlocks(Module &module);
void simplify(Module &module);
void recoverRoutines(Module &module);
void showRegisters(Module &module);
void flattenRecursion(Module &module, const PipelineOptions &options);
void boundRecursion(Module &module, const PipelineOptions &options);
void promoteStack(Module &module);
void markCold(Module &module);
void limitRecursion(Module &module, const PipelineOptions &options);
void preserveRegisters(Module &module);
void speculate(Module &module);
void expandExits(Module &module);
void addStubs(Module &module);
void removeDead(Module &module);
void narrowNumbers(Module &module);
void splitRegions(Module &module);

} // namespace attoc::air
