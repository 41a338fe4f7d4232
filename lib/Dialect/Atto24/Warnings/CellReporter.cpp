// Few cells ever get a warning, so no record is kept of where each came from. It is worked out
// again from the sizes of the items.

#include "Warnings/CellReporter.h"

#include "attoc/Support/Limits.h"

using namespace llvm;

namespace attoc::atto24 {
namespace {

/// The item that holds the cell at `offset`, which becomes an offset into that item.
const Item &itemAt(const Syntax &syntax, Slice items, uint32_t &offset) {
  const Item *item = syntax.itemsIn(items).begin();
  for (; offset >= syntax.sizeOf(*item); ++item)
    offset -= syntax.sizeOf(*item);
  return *item;
}

} // namespace

Diagnostic &CellReporter::warn(Warning warning, Address cell, const Twine &message) {
  Diagnostic &diagnostic = diagnostics.warning(warning, textOf(cell), message);
  // A trail takes a search of each define on it, and further warnings are not shown anyway.
  if (!diagnostics.isEnabled(warning) || ++trailsShown > limits::warnings)
    return diagnostic;
  SmallVector<const Item *> trail = trailOf(cell);
  for (size_t step = 1; step < trail.size() && !trail[step]->text.empty(); ++step)
    diagnostic.note(trail[step]->text, "expanded from define '" + trail[step - 1]->text + "'");
  return diagnostic;
}

StringRef CellReporter::textOf(Address cell) const {
  const SourceStatement &statement = statementOf(cell);
  uint32_t offset = cell - statement.address;
  if (statement.kind != SourceStatement::Kind::Data && offset-- == 0)
    return statement.head;
  return itemAt(syntax, statement.items, offset).text;
}

const SourceStatement &CellReporter::statementOf(Address cell) const {
  return *std::prev(
      std::ranges::upper_bound(syntax.statements, cell, {}, &SourceStatement::address));
}

SmallVector<const Item *> CellReporter::trailOf(Address cell) const {
  const SourceStatement &statement = statementOf(cell);
  uint32_t offset = cell - statement.address;
  if (statement.kind != SourceStatement::Kind::Data && offset-- == 0)
    return {};
  SmallVector<const Item *> trail = {&itemAt(syntax, statement.items, offset)};
  while (trail.back()->kind == Item::Kind::Define && trail.size() <= limits::trail)
    trail.push_back(&itemAt(syntax, syntax.defineOf(*trail.back()).items, offset));
  return trail;
}

} // namespace attoc::atto24
