// From object files to an executable or a web page, all as bytes in memory.
#pragma once

#include "LinkLine.h"

namespace attoc {

llvm::Expected<std::string> link(llvm::ArrayRef<std::string> objects, const LinkLine &line,
                                 const Options &options);

} // namespace attoc
