// Keeps the table of a program's names, and settles which of two defines holds.

#include "Assembler/Syntax.h"

using namespace llvm;

namespace attoc::atto24 {
namespace {

bool haveSameItems(const Syntax &syntax, const Define &first, const Define &second) {
  auto bitsOf = [&](const Item &item) {
    ArrayRef<double> cells = syntax.literalsOf(item);
    return StringRef(reinterpret_cast<const char *>(cells.data()), cells.size() * sizeof(double));
  };
  return std::ranges::equal(syntax.itemsIn(first.items), syntax.itemsIn(second.items),
                            [&](const Item &left, const Item &right) {
                              return left.kind == right.kind && left.symbol == right.symbol &&
                                     bitsOf(left) == bitsOf(right);
                            });
}

} // namespace

SymbolId Syntax::intern(StringRef name) {
  auto [entry, isNew] = symbolsByName.try_emplace(name, static_cast<SymbolId>(symbols.size()));
  if (isNew)
    symbols.push_back({entry->getKey()});
  return entry->second;
}

Slice Syntax::addLiterals(ArrayRef<double> cells) {
  Slice slice = {static_cast<uint32_t>(literals.size()), static_cast<uint32_t>(cells.size())};
  append_range(literals, cells);
  return slice;
}

void Syntax::addDefine(StringRef name, const Define &define, Diagnostics &diagnostics) {
  const Define *old = std::exchange((*this)[intern(name)].define, &defines.emplace_back(define));
  if (!old || old->isBroken || define.isBroken || haveSameItems(*this, *old, define))
    return;
  if (!define.header.empty())
    diagnostics.warning(Warning::RedefinedDefine, old->name,
                        "this define has no effect: <" + define.header +
                            "> is placed after it, and defines '" + name + "' too");
  else if (!old->header.empty())
    diagnostics.warning(Warning::RedefinedDefine, define.name,
                        "this replaces the '" + name + "' of <" + old->header + "> everywhere");
  else
    diagnostics
        .warning(Warning::RedefinedDefine, define.name,
                 "'" + name + "' is defined again; the last define holds everywhere, also above")
        .note(old->name, "this define has no effect");
}

uint32_t Syntax::sizeOf(const Item &item) const {
  if (item.kind == Item::Kind::Define)
    return defineOf(item).size;
  return item.kind == Item::Kind::Literal ? item.literals.count : 1;
}

} // namespace attoc::atto24
