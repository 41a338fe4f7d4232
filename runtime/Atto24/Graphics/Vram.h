// VRAM, which all drawing goes to, and the two steps that keep drawing safe and quick whatever its
// operands: cutting a rectangle to the screen, and reading a row of cells as colours.
#pragma once

#include "Atto24/State/Memory.h"
#include "Platform/Window.h"
#include "abi/Atto24Program.h"

#include <algorithm>
#include <array>
#include <span>

namespace attort::atto24 {

using platform::screenHeight;
using platform::screenPixels;
using platform::screenWidth;

static_assert(vramSize == screenPixels);
inline constexpr std::span vram = atto24_vram;

inline uint8_t *pixelAt(int x, int y) { return &vram[y * screenWidth + x]; }

/// The part of a rectangle that is on the screen. If there is none, it has no rows and no columns.
struct Visible {
  Visible(int64_t x, int64_t y, int64_t width, int64_t height)
      : left(cut(x, screenWidth)), right(cut(x + width, screenWidth)), top(cut(y, screenHeight)),
        bottom(cut(y + height, screenHeight)) {
    if (isEmpty())
      left = right = top = bottom = 0;
  }

  bool isEmpty() const { return left >= right || top >= bottom; }
  size_t width() const { return right - left; }
  std::span<uint8_t> row(int y) const { return {pixelAt(left, y), width()}; }

  int left, right, top, bottom; ///< The right and the bottom are just outside it.

private:
  static int cut(int64_t value, int limit) {
    return static_cast<int>(std::clamp<int64_t>(value, 0, limit));
  }
};

/// A cell of a picture, a tile list or a tileset: outside memory it reads as 0.
inline int32_t intOrZero(const Memory &memory, int64_t address) {
  return memory.contains(address) ? memory.getInt(address) : 0;
}

/// The bytes of such cells, from `address` on.
void readColours(const Memory &memory, int64_t address, std::span<uint8_t> colours);

} // namespace attort::atto24
