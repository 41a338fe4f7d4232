// A private temporary folder that is removed with all that it holds, even after Ctrl-C.
#pragma once

#include "HeldSignals.h"

#include "llvm/Support/Error.h"

namespace attoc {

class ScratchFolder {
public:
  /// Makes it where TMPDIR says.
  static llvm::Expected<ScratchFolder> create();

  ScratchFolder(ScratchFolder &&) = default;
  ~ScratchFolder();

  /// An absolute path, which no tool can take for an option.
  std::string path(const llvm::Twine &name) const { return (folder + "/" + name).str(); }

private:
  ScratchFolder() = default;

  std::unique_ptr<HeldSignals> signals = std::make_unique<HeldSignals>(); ///< Null once moved.
  std::string folder;
};

} // namespace attoc
