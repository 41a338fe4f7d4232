// LLVM's optimiser and code generator, behind a header that is quick to include.
#pragma once

#include "attoc/CodeGen/CodeGen.h"

#include <memory>

namespace llvm {
class Module;
class TargetMachine;
} // namespace llvm

namespace attoc::codegen {

/// One for each thread.
class Backend {
public:
  /// checkTarget must have accepted the options.
  explicit Backend(const Options &options);
  ~Backend();

  /// Gives an empty module its target.
  void adopt(llvm::Module &module) const;
  /// `callCount` is of the whole program, of which the module may be a part.
  void optimise(llvm::Module &module, size_t callCount) const;
  /// The contents of the file that the options ask for.
  llvm::Expected<std::string> emit(llvm::Module &module) const;

private:
  const Options &options;
  std::unique_ptr<llvm::TargetMachine> machine;
};

} // namespace attoc::codegen
