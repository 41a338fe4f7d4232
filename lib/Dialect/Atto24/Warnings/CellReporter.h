// Points a warning about a cell of the image at the text that the cell came from.
#pragma once

#include "Assembler/Syntax.h"

namespace attoc::atto24 {

class CellReporter {
public:
  CellReporter(const Syntax &syntax, Diagnostics &diagnostics)
      : syntax(syntax), diagnostics(diagnostics) {}

  /// The cell is a statement's, and not a block's. If a define supplied it, notes lead there.
  Diagnostic &warn(Warning warning, Address cell, const llvm::Twine &message);

  /// The mnemonic or the item that stands for the cell in its statement.
  llvm::StringRef textOf(Address cell) const;

private:
  const SourceStatement &statementOf(Address cell) const;
  /// The item that holds the cell, then the item of its define that does, and so on.
  llvm::SmallVector<const Item *> trailOf(Address cell) const;

  const Syntax &syntax;
  Diagnostics &diagnostics;
  size_t trailsShown = 0;
};

} // namespace attoc::atto24
