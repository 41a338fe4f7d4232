// All that attoc must do differently for LLVM 19 to 22.
#pragma once

#include "llvm/Config/llvm-config.h"
#include "llvm/TargetParser/Triple.h"

namespace attoc {

/// LLVM's functions changed from taking a triple's text to taking a Triple, some in one release and
/// some in the next. This gives each what it takes.
template <int firstToTakeTriple> decltype(auto) tripleSince(const llvm::Triple &triple) {
  if constexpr (LLVM_VERSION_MAJOR >= firstToTakeTriple)
    return triple;
  else
    return triple.str();
}

} // namespace attoc

/// The arguments for an OptTable. Since LLVM 20 its strings lie in tables of their own.
#if LLVM_VERSION_MAJOR >= 20
#define ATTOC_OPTION_TABLES(infos) OptionStrTable, OptionPrefixesTable, infos
#else
#define ATTOC_OPTION_TABLES(infos) infos
#endif

/// The first arguments for a SCEVExpander. Since LLVM 22 it finds the data layout itself.
#if LLVM_VERSION_MAJOR >= 22
#define ATTOC_EXPANDER_CONTEXT(evolution) evolution
#else
#define ATTOC_EXPANDER_CONTEXT(evolution) evolution, (evolution).getDataLayout()
#endif
