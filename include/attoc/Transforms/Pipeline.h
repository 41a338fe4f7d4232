// The passes that take a front end's AIR to the form that CodeGen needs.
#pragma once

#include "attoc/AIR/Module.h"

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/Support/Error.h"

#include <variant>

namespace attoc::air {

struct PipelineOptions {
  bool debugInfo = false;
  bool shallowStack = false; ///< The target's native stack holds only some hundreds of kilobytes.
  bool isOptimised = true;   ///< LLVM is to optimise the result, which makes frames much smaller.
};

struct Pass {
  using Run = std::variant<void (*)(Module &), void (*)(Module &, const PipelineOptions &)>;

  const char *name;
  const char *summary;
  Run run;
};

llvm::ArrayRef<Pass> allPasses();
const Pass *findPass(llvm::StringRef name);

std::vector<const Pass *> pipeline(const Module &module, const PipelineOptions &options);

/// Runs a pass and verifies its result. An error is a fault of the compiler's.
llvm::Error runPass(const Pass &pass, Module &module, const PipelineOptions &options = {});

} // namespace attoc::air
