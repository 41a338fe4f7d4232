// Turns a linked WebAssembly program into one HTML page that runs it, with no server.
#pragma once

#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

#include <string>

namespace attoc {

/// The text of a page named `title` (any bytes) that runs the wasm32-wasi executable at `wasmPath`.
/// The executable must use no tail calls and be linked with --stack-first and a stack of at least
/// 8 MiB, whose far end the page borrows. With `verbose`, prints the command that it runs.
llvm::Expected<std::string> makeWebPage(llvm::StringRef wasmPath, llvm::StringRef title,
                                        bool verbose);

} // namespace attoc
