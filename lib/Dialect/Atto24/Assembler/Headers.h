// The headers that are built into the compiler, such as <io>. They hold only defines of numbers.
#pragma once

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"

namespace attoc::atto24 {

constexpr llvm::StringLiteral builtInHeaders[] = {"io",     "str",   "mem",    "math", "time",
                                                  "random", "array", "thread", "gfx"};
/// Includes all the others.
constexpr llvm::StringLiteral wholeLibrary = "stdlib";

struct BuiltInDefine {
  llvm::StringRef name;
  double value;
};

llvm::ArrayRef<BuiltInDefine> builtInDefines();

/// The header that holds one of those, by its name.
llvm::StringRef headerOf(llvm::StringRef name);

} // namespace attoc::atto24
