// The linker's command line for a platform: start-up files, libraries and where they are.
#pragma once

#include "Targets.h"

namespace attoc {

struct LinkLine {
  std::vector<std::string> beforeObjects; ///< The first word names the kind of lld.
  std::vector<std::string> afterObjects;  ///< The first word is the runtime's archive.
  bool isStatic = false;
};

/// An error names the packages that are missing.
llvm::Expected<LinkLine> findLinkLine(const Platform &platform, Linkage linkage);

} // namespace attoc
