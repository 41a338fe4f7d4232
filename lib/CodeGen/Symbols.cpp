#include "Symbols.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Analysis/TargetLibraryInfo.h"

namespace attoc::codegen {

namespace {

/// LLVM's optimiser knows the C library by name, even in a function that the module defines, and
/// its code generator makes calls of its own, which would go to such a function.
bool meansSomethingToLLVM(llvm::StringRef name) {
  // Those of the code generator that the optimiser's table lacks, for any type of number.
  constexpr llvm::StringLiteral others[] = {"abort",  "fma",    "llrint", "llround", "lrint",
                                            "lround", "sincos", "main",   "mcount"};
  // The look-up is in all the names, whichever of them the target has.
  static const llvm::TargetLibraryInfoImpl library{llvm::Triple()};
  llvm::LibFunc function = {};
  return name.starts_with("llvm.") || library.getLibFunc(name, function) ||
         llvm::is_contained(others, name) ||
         ((name.ends_with("f") || name.ends_with("l")) &&
          llvm::is_contained(others, name.drop_back()));
}

/// By the runtime, and by the tool that prepares a web page.
bool isReserved(llvm::StringRef name) {
  return name.starts_with("atto_") || name.starts_with("atto24_") || name.starts_with("asyncify_");
}

bool endsAsShared(llvm::StringRef symbol) {
  llvm::StringRef stem = symbol.rtrim("0123456789");
  return stem.size() < symbol.size() && (stem.ends_with(".f") || stem.ends_with(".m"));
}

} // namespace

std::string harmlessSymbol(llvm::StringRef name) {
  // Toolchains keep for themselves the names that start with '_', '.' or '$'.
  bool isPlain = !name.empty() && (llvm::isAlpha(name[0]) || !llvm::isASCII(name[0])) &&
                 !isReserved(name) && !meansSomethingToLLVM(name);
  std::string symbol = (isPlain ? "" : "program.") + name.str();
  // A linker takes what follows an '@' for a version, and assembly text cannot hold the others.
  for (char &c : symbol)
    if (llvm::isASCII(c) && (!llvm::isPrint(c) || llvm::StringRef("@\"\\").contains(c)))
      c = '_';
  return endsAsShared(symbol) ? symbol + "_" : symbol;
}

std::string sharedSymbol(llvm::StringRef name, air::FunctionId id) {
  return harmlessSymbol(name) + ".f" + std::to_string(air::indexOf(id));
}

std::string sharedSymbol(llvm::StringRef name, air::MemoryId id) {
  return harmlessSymbol(name) + ".m" + std::to_string(air::indexOf(id));
}

} // namespace attoc::codegen
