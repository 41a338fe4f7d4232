// How a module is shared out among object files, and what its symbols are called. A large module is
// cut into parts that threads compile side by side. The cuts depend on the module alone, so the
// output is the same on every machine.
#pragma once

#include "attoc/AIR/Module.h"

namespace attoc::codegen {

struct Layout {
  struct Placement {
    std::string symbol;
    unsigned part = 0;
    bool isVisible = false;  ///< Another object file refers to it.
    bool isCopied = false;   ///< It is so small that each part that calls it has its own.
    bool staysApart = false; ///< It is not to be inlined.
    bool canUnwind = false;
  };

  unsigned partCount = 1;
  air::Table<air::FunctionId, Placement> functions;
  bool isRecursive = false;
  size_t callCount = 0; ///< Of those that might be inlined.
};

Layout layOut(const air::Module &module, bool allowParts);

} // namespace attoc::codegen
