// The whole of the attoc command.
#pragma once

#include "llvm/ADT/ArrayRef.h"

namespace attoc {

/// Obeys a command line, whose first word is the program's name, and gives the exit status.
/// With --run it does not return: the process becomes the compiled program.
int runDriver(llvm::ArrayRef<const char *> commandLine);

} // namespace attoc
