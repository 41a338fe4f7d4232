// attoc, the compiler. This file says how the process ends when things go badly wrong; the rest is
// in lib/Driver.

#include "attoc/Driver/Driver.h"

#include "llvm/Support/ErrorHandling.h"
#include "llvm/Support/InitLLVM.h"
#include "llvm/Support/PrettyStackTrace.h"

#include <cstdio>
#include <cstdlib>

[[noreturn]] static void reportOutOfMemory(void *, const char *, bool) {
  std::fputs("attoc: error: out of memory\n", stderr);
  std::_Exit(1);
}

int main(int argc, const char **argv) {
  // With no handler for it, a closed pipe ends attoc quietly, as it does any other tool.
  llvm::InitLLVM llvm(argc, argv, /*InstallPipeSignalExitHandler=*/false);
  llvm::setBugReportMsg("attoc has crashed. That is a fault in attoc, whatever the program holds: "
                        "please report it, with the source and the text below.\n");
  llvm::install_bad_alloc_error_handler(reportOutOfMemory);
  return attoc::runDriver({argv, argv + argc});
}
