// The table of dialects, and the choice of one for an input.
#pragma once

#include "attoc/Dialect/Dialect.h"
#include "attoc/Support/SourceManager.h"

namespace attoc {

llvm::ArrayRef<const Dialect *> allDialects();

/// All that --dialect takes.
std::vector<llvm::StringRef> dialectNames();

struct DialectChoice {
  const Dialect *dialect;
  bool isImage;
  std::string reason; ///< For -v.
};

/// Adds the input to `sources`, as text or as an image, and says whose it is. `requested` is the
/// value of --dialect, or empty.
llvm::Expected<DialectChoice> loadInput(RawFile input, llvm::StringRef requested,
                                        SourceManager &sources);

} // namespace attoc
