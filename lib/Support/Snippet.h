// The two lines under a message: the source, and the caret.
#pragma once

#include "attoc/Support/Diagnostic.h"

namespace attoc {

struct Snippet {
  std::string source;
  std::string marks;
};

/// The line of `text` that holds the caret.
Snippet makeSnippet(llvm::StringRef text, Mark mark);

/// The text with a visible stand-in for each character that a terminal would obey or not show.
std::string printable(llvm::StringRef text);

} // namespace attoc
