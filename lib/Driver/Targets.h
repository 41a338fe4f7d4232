// The machines that attoc compiles for. LLVM can make code for many; a Platform is one for which
// there is also a runtime, so that a program can be linked.
#pragma once

#include "Options.h"

#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

namespace attoc {

/// A row of runtime/targets.txt.
struct Platform {
  llvm::StringRef triple;
  llvm::StringRef system;
  llvm::StringRef runner;
  llvm::StringRef packagesToRun;
  llvm::StringRef packagesToLink;
  llvm::StringRef packagesToBuild;

  bool isHost() const { return triple == ATTOC_HOST; }
  bool isLinux() const { return system == "Linux"; }
  bool isWindows() const { return system == "Windows"; }
  bool isWasi() const { return system == "Wasi"; }
};

llvm::ArrayRef<Platform> allPlatforms();
const Platform &hostPlatform();

struct Target {
  std::string triple;       ///< As LLVM spells it.
  const Platform *platform; ///< Not null if the options ask to link.
  bool isWasm;
};

llvm::Expected<Target> chooseTarget(const Options &options);

/// The path of something in the installation's lib/attoc.
std::string resourcePath(const llvm::Twine &name);

} // namespace attoc
