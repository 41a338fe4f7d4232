// The front ends as an editor calls them: on text in memory, for diagnostics as data. Of LLVM this
// needs only the support library.
#pragma once

#include "attoc/Support/Diagnostic.h"
#include "attoc/Support/SourceManager.h"

namespace attoc {

struct Dialect;

struct CheckOptions {
  std::string dialect = {}; ///< As for --dialect. If empty, the name and the text decide.
  std::vector<std::string> includeFolders = {};
};

/// What `attoc -fsyntax-only` would say of a file with this name and text.
class CheckedSource {
public:
  CheckedSource(llvm::StringRef name, llvm::StringRef text, const CheckOptions &options = {});

  SourceManager sources;            ///< The text and what it includes, into which marks point.
  const Dialect *dialect = nullptr; ///< Null if that could not be told, which is an error.
  std::vector<Diagnostic> diagnostics;
};

} // namespace attoc
