// Turns an image back into source. `classifyCells` guesses what the cells are, and `disassemble`
// writes them down so that a wrong guess costs only readability: the source gives the same bits
// again.
#pragma once

#include "Image/Image.h"

#include <map>
#include <optional>

namespace attoc::atto24 {

struct Classification {
  enum class Cell : uint8_t {
    Data,
    Opcode,
    Operand,
    TextStart,
    Text, ///< The rest of a string, with its 0.
  };

  /// What an address is used for. A later one is the better name.
  enum class Use : uint8_t { Data, Text, Code, Handler, Routine };

  std::vector<Cell> cells;
  std::vector<bool> isAddress; ///< By cell: it holds the address of one of the labels.
  std::map<Address, Use> labels;
};

Classification classifyCells(const Image &image);

std::string disassemble(const Image &image);

/// The cell's value, if its bits are just those that this whole number, written down, would give.
std::optional<uint32_t> exactWhole(double cell);

} // namespace attoc::atto24
