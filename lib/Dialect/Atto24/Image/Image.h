// An Atto-24 program is a row of cells. This is that row, and what the source tells about it.
#pragma once

#include "attoc/Support/Position.h"

#include <string>
#include <vector>

namespace attoc::atto24 {

using Address = uint32_t;

/// The cells from `begin` up to the next statement's.
struct Statement {
  Address begin;
  Position position;
  bool isData; ///< It is data or a define's block, and not an instruction.
};

struct Name {
  std::string text;
  Address address;
};

/// All but the cells is empty for a .bytecode file.
struct Image {
  std::vector<double> cells;
  std::vector<Statement> statements; ///< Those that lay cells, by address.
  std::vector<Name> labels;          ///< By address.
  std::vector<Name> blocks;          ///< The `&name` blocks, by address.
  std::vector<Address> labelUses;    ///< The cells that hold a label's address, in order.
  std::vector<Address> blockUses;    ///< The same for the address of a block.

  const Statement *statementAt(Address address) const;
};

} // namespace attoc::atto24
