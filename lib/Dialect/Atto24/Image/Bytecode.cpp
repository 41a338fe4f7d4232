// Cells are moved as bits, since a register is a NaN whose payload must survive.

#include "Image/Bytecode.h"

#include "Assembler/Syntax.h"

#include "llvm/Support/Endian.h"

using namespace llvm;

namespace attoc::atto24 {
namespace {

double cellAt(StringRef bytes, size_t index) {
  return std::bit_cast<double>(support::endian::read64le(bytes.data() + index * sizeof(double)));
}

} // namespace

std::optional<Image> readBytecode(StringRef bytes, Diagnostics &diagnostics) {
  size_t count = bytes.size() / sizeof(double);
  if (bytes.size() % sizeof(double) != 0) {
    diagnostics.error(bytes.take_front(0),
                      "the length of an image must be a multiple of 8 bytes, but is " +
                          Twine(bytes.size()));
    return std::nullopt;
  }
  if (count > maxImageCells) {
    diagnostics.error(bytes.take_front(0), "the image has " + Twine(count) +
                                               " cells, and the limit is " + Twine(maxImageCells));
    return std::nullopt;
  }
  Image image;
  image.cells.resize(count);
  for (size_t index = 0; index < count; ++index)
    image.cells[index] = cellAt(bytes, index);
  return image;
}

std::string writeBytecode(ArrayRef<double> cells) {
  std::string bytes(cells.size() * sizeof(double), '\0');
  for (auto [index, cell] : enumerate(cells))
    support::endian::write64le(&bytes[index * sizeof(double)], std::bit_cast<uint64_t>(cell));
  return bytes;
}

bool looksLikeBytecode(StringRef bytes) {
  // Cells of 0 show nothing: other dialects' images start with zeros too.
  while (bytes.consume_front(StringRef("\0\0\0\0\0\0\0\0", sizeof(double))))
    continue;
  if (bytes.empty() || bytes.size() % sizeof(double) != 0)
    return false;
  // A small whole number starts with six zero bytes, which no text does.
  return bytes.starts_with(StringRef("\0\0\0\0\0\0", 6)) &&
         attort::atto24::decodeOpcode(cellAt(bytes, 0));
}

} // namespace attoc::atto24
