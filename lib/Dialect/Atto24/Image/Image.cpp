// Finds the source of a cell.

#include "Image/Image.h"

#include <algorithm>

namespace attoc::atto24 {

const Statement *Image::statementAt(Address address) const {
  auto after = std::ranges::upper_bound(statements, address, {}, &Statement::begin);
  return address >= cells.size() || after == statements.begin() ? nullptr : &*std::prev(after);
}

} // namespace attoc::atto24
