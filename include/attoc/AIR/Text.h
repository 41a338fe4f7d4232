// AIR as text, which docs/air.md describes. What is printed can be read back.
#pragma once

#include "attoc/AIR/Module.h"

#include "llvm/Support/raw_ostream.h"

namespace attoc {
class Diagnostics;
}

namespace attoc::air {

void print(const Module &module, llvm::raw_ostream &out);

/// `text` belongs to a loaded source file. Gives nothing once it has reported an error.
std::optional<Module> parse(llvm::StringRef text, Diagnostics &diagnostics);

} // namespace attoc::air
