// The passes, in the order in which they first run. Each has a file of its name, which explains it.
#pragma once

#include "attoc/AIR/Module.h"

namespace attoc::air {

void splitBlocks(Module &module);
void simplify(Module &module);
void recoverRoutines(Module &module);
void showRegisters(Module &module);
void flattenRecursion(Module &module);
void promoteStack(Module &module);
void limitRecursion(Module &module);
void preserveRegisters(Module &module);
void expandExits(Module &module);
void addStubs(Module &module);
void removeDead(Module &module);
void narrowNumbers(Module &module);
void splitRegions(Module &module);

} // namespace attoc::air
