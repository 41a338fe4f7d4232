// The passes that take a front end's AIR to the form that CodeGen needs.
#pragma once

#include "attoc/AIR/Module.h"

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/Support/Error.h"

namespace attoc::air {

struct Pass {
  const char *name;
  const char *summary;
  void (*run)(Module &);
};

llvm::ArrayRef<Pass> allPasses();
const Pass *findPass(llvm::StringRef name);

struct PipelineOptions {
  bool debugInfo = false;
  bool shallowStack = false; ///< The target allows only some thousands of calls in progress.
};

std::vector<const Pass *> pipeline(const Module &module, const PipelineOptions &options);

/// Runs a pass and verifies its result. An error is a fault of the compiler's.
llvm::Error runPass(const Pass &pass, Module &module);

} // namespace attoc::air
