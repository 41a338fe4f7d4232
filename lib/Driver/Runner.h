// --run.
#pragma once

#include "Targets.h"

namespace attoc {

/// Makes this process the program, under an emulator if it is for another platform. So this returns
/// only with an error.
llvm::Error runProgram(llvm::StringRef executable, const Platform &platform,
                       const Options &options);

} // namespace attoc
