// What a program's names are called in LLVM IR and in object files. Debuggers and profilers show
// these, so a name stays as it is unless something could take it for another.
#pragma once

#include "attoc/AIR/Module.h"

namespace attoc::codegen {

/// For a symbol that only its own object file sees. It is none that means something to LLVM, to an
/// assembler or to the runtime, and no `sharedSymbol`. LLVM keeps two of the same name apart.
std::string harmlessSymbol(llvm::StringRef name);

/// For one that the parts of a module share. It is unique, and no C library can have it.
std::string sharedSymbol(llvm::StringRef name, air::FunctionId id);
std::string sharedSymbol(llvm::StringRef name, air::MemoryId id);

} // namespace attoc::codegen
