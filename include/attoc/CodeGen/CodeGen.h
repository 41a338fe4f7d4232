// From AIR, after its pipeline, to LLVM IR and on to machine code.
#pragma once

#include "attoc/AIR/Module.h"

#include "llvm/Support/Error.h"

namespace attoc::codegen {

enum class Output : uint8_t {
  LLVMText,
  Assembly,
  Object,
  Objects, ///< As many as make a large program quick to compile.
};

struct Options {
  std::string triple;
  std::string cpu; ///< Empty for the target's baseline; "native" for this machine's.
  unsigned optimisation = 2;
  bool debugInfo = false;
  std::string compilationFolder; ///< For debug information.
  Output output = Output::Objects;
};

/// Seconds, summed over threads.
struct Times {
  double lowering = 0;
  double optimising = 0;
  double emitting = 0;
};

struct Result {
  std::vector<std::string> files; ///< Their contents: one, unless Output::Objects was asked for.
  Times times;
};

/// Says, in words for the user, why LLVM cannot make code for this triple and CPU.
llvm::Error checkTarget(const Options &options);

llvm::Expected<Result> compile(const air::Module &module, const Options &options);

} // namespace attoc::codegen
