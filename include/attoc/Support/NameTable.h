// The labels, variables or procedures of a program, each with a number of the parser's choosing.
// The table itself reports a name that is defined twice or not at all, so that these mistakes read
// the same in every dialect.
#pragma once

#include "llvm/ADT/StringMap.h"

#include <optional>
#include <string>

namespace attoc {

class Diagnostics;

class NameTable {
public:
  enum class Case : bool { Matters, IsIgnored };

  /// `noun` is what messages call an entry.
  NameTable(Diagnostics &diagnostics, llvm::StringLiteral noun, Case letterCase = Case::Matters)
      : diagnostics(&diagnostics), noun(noun), letterCase(letterCase) {}

  /// Each name is a slice of the source. Reports a second definition, and gives false for it.
  bool define(llvm::StringRef name, size_t number);
  std::optional<size_t> find(llvm::StringRef name) const;
  /// The same, and reports a name that is not there.
  std::optional<size_t> resolve(llvm::StringRef name) const;

private:
  struct Entry {
    llvm::StringRef definition;
    size_t number;
  };

  std::string keyOf(llvm::StringRef name) const;

  Diagnostics *diagnostics;
  llvm::StringLiteral noun;
  Case letterCase;
  llvm::StringMap<Entry> entries;
  mutable size_t misses = 0;
};

} // namespace attoc
