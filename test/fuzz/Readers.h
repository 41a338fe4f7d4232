// What the fuzzers of the compiler and of the runtime have in common.
#pragma once

#include "llvm/ADT/StringRef.h"
#include "llvm/ADT/Twine.h"

namespace attoc::fuzz {

/// Aborts unless it holds, so that libFuzzer keeps the input.
void require(bool holds, const llvm::Twine &complaint);

void readKeyScript(llvm::StringRef bytes);
void readInputLines(llvm::StringRef bytes);
void readTimeZone(llvm::StringRef bytes);

} // namespace attoc::fuzz
