// Whether a file is of the kind that attoc is about to put in its place. A name that the user did
// not give may be that of a file of theirs, and only an earlier product may be replaced unasked.
#pragma once

#include "llvm/ADT/StringRef.h"

namespace attoc {

struct Dialect;

/// Both are executables, or both object files, for whatever target.
bool isSameKindOfBinary(llvm::StringRef old, llvm::StringRef product);

bool isImageOf(const Dialect &dialect, llvm::StringRef old);

/// Whether it starts as `rule` does, or with some other one target and its colon.
bool isMakeRule(llvm::StringRef old, llvm::StringRef rule);

} // namespace attoc
