// Reads the statements of one Atto-24 file.
#pragma once

#include "Assembler/Syntax.h"

#include "attoc/Support/SourceManager.h"

namespace attoc::atto24 {

/// Appends the file's statements and defines. Gives what its #include lines name, in order, each
/// with its quotes or angle brackets.
std::vector<llvm::StringRef> parseFile(FileId file, Syntax &syntax, const SourceManager &sources,
                                       Diagnostics &diagnostics);

} // namespace attoc::atto24
