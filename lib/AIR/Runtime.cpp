#include "attoc/AIR/Runtime.h"

#include "abi/Cells.h"

namespace attoc::rt {

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are parts of a type.
#define ATTO_ENTRY(Result, name, parameters, behaviour)                                            \
  const air::Extern &name() {                                                                      \
    using Pointer = Result(*) parameters;                                                          \
    static const air::Extern entry =                                                               \
        air::describe(#name, Pointer{}, air::Extern::Behaviour::behaviour);                        \
    return entry;                                                                                  \
  }
#include "abi/Entries.def"
// NOLINTEND(bugprone-macro-parentheses)

} // namespace attoc::rt
