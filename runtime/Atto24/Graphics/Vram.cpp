// The calls that read and write VRAM by the pixel or by the rectangle.
#include "Atto24/Graphics/Vram.h"

#include "Atto24/Library/Calls.h"

#include <cstring>

uint8_t atto24_vram[attort::atto24::vramSize];

namespace attort::atto24 {

void readColours(const Memory &memory, int64_t address, std::span<uint8_t> colours) {
  // The usual picture is all ints and all in memory. This loop has no branch, so it is vectorised.
  if (memory.contains(address, std::ssize(colours))) {
    const int32_t *cells = memory.ints + address;
    int32_t others = 0;
    for (uint8_t &colour : colours) {
      others += *cells == notAnInt;
      colour = static_cast<uint8_t>(*cells++);
    }
    if (others == 0)
      return;
  }
  for (uint8_t &colour : colours)
    colour = static_cast<uint8_t>(intOrZero(memory, address++));
}

static bool isPixel(int32_t index) {
  return (index >= 0 && index < screenPixels) ||
         fail("pixel %d is outside the screen, which has 0 to %d", index, screenPixels - 1);
}

extern "C" int32_t atto24_gfx_read_vram(int32_t index, int32_t &colour) {
  if (!isPixel(index))
    return false;
  colour = vram[index];
  return true;
}

extern "C" int32_t atto24_gfx_write_vram(int32_t colour, int32_t index) {
  if (!isPixel(index))
    return false;
  vram[index] = static_cast<uint8_t>(colour);
  return true;
}

extern "C" int32_t atto24_gfx_fill_vram(int32_t colour, int32_t width, int32_t height, int32_t x,
                                        int32_t y) {
  Visible area(x, y, width, height);
  for (int row = area.top; row < area.bottom; ++row)
    std::memset(pixelAt(area.left, row), colour, area.width());
  return true;
}

extern "C" int32_t atto24_gfx_copy_rect_vram(int32_t picture, int32_t width, int32_t height,
                                             int32_t x, int32_t y) {
  Visible area(x, y, width, height);
  for (int row = area.top; row < area.bottom; ++row)
    readColours(caller->memory, picture + (int64_t{row} - y) * width + area.left - x,
                area.row(row));
  return true;
}

extern "C" int32_t atto24_gfx_copy_vram_to_ram(int32_t x, int32_t y, int32_t width, int32_t height,
                                               int32_t &result) {
  if (width < 0 || height < 0)
    return fail("the size %d by %d is negative", width, height);
  int32_t block = caller->heap.allocate(int64_t{width} * height);
  if (!block)
    return false;
  Visible area(x, y, width, height);
  for (int row = area.top; row < area.bottom; ++row) {
    int64_t address = block + (int64_t{row} - y) * width + area.left - x;
    for (uint8_t colour : area.row(row))
      caller->memory.setInt(address++, colour);
  }
  result = block;
  return true;
}

} // namespace attort::atto24
