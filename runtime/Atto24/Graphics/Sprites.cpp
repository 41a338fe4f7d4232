// Sprites. A sprite is a record of six ordinary cells that points to a picture of 16 by 16.
//
// The picture lies in the top left quarter of a sheet of 32 by 32, is turned there about its
// centre, and the sheet is scaled to the sprite's size. Drawing goes the other way, from each pixel
// of the screen to the cell that it shows. Which cell that is depends on how every step rounds, so
// the arithmetic is in floats, in the original's order.
#include "Atto24/Graphics/Vram.h"
#include "Atto24/Library/Calls.h"

#include <cmath>

namespace attort::atto24 {
namespace {

enum Field : uint8_t { X, Y, Angle, Picture, Width, Height, FieldCount };

constexpr int pictureSide = 16;
constexpr int centre = pictureSide / 2;
constexpr float sheetSide = 32;

float radiansOf(float degrees) {
  if (degrees > 360)
    degrees -= 360 * std::floor(degrees / 360);
  return degrees * 0.017453292F;
}

/// Where on the sheet a pixel that is `offset` into a sprite of that size lies, from the centre.
float onSheet(int64_t offset, int32_t size) {
  float place = static_cast<float>(offset) * (sheetSide / static_cast<float>(size));
  return static_cast<float>(static_cast<int>(place) - centre);
}

/// Rounds halves away from zero, without a call. In a double the sum is exact.
unsigned inPicture(float fromCentre) {
  return static_cast<int>(double{fromCentre} + std::copysign(0.5, fromCentre)) + centre;
}

bool storeSize(int32_t sprite, double width, double height) {
  Memory &memory = caller->memory;
  if (!memory.prepareStore(sprite + Width, 2))
    return false;
  memory.set(sprite + Width, width);
  memory.set(sprite + Height, height);
  return true;
}

} // namespace

extern "C" int32_t atto24_gfx_sprite_new(int32_t &sprite, double x, double y, double angle,
                                         double picture) {
  int32_t address = caller->heap.allocate(FieldCount, BlockKind::Sprite);
  if (!address)
    return false;
  sprite = address;
  for (double field : {x, y, angle, picture, double{pictureSide}, double{pictureSide}})
    caller->memory.set(address++, field);
  return true;
}

extern "C" int32_t atto24_gfx_sprite_resize(int32_t sprite, double width, double height) {
  return caller->memory.canRead(sprite, FieldCount) && storeSize(sprite, width, height);
}

extern "C" int32_t atto24_gfx_sprite_scale(int32_t sprite, double across, double down) {
  const Memory &memory = caller->memory;
  return memory.canRead(sprite, FieldCount) &&
         storeSize(sprite, memory.get(sprite + Width) * across, memory.get(sprite + Height) * down);
}

extern "C" int32_t atto24_gfx_sprite_render(int32_t sprite) {
  const Memory &memory = caller->memory;
  if (!memory.canRead(sprite, FieldCount))
    return false;
  int64_t x = memory.getInt(sprite + X);
  int64_t y = memory.getInt(sprite + Y);
  int32_t width = memory.getInt(sprite + Width);
  int32_t height = memory.getInt(sprite + Height);
  double radians = radiansOf(static_cast<float>(memory.get(sprite + Angle)));
  Visible area(x, y, width, height);
  // Programs hide a sprite by giving it a negative Y, however little of it that would cut off.
  if (y < 0 || area.isEmpty() || !std::isfinite(radians))
    return true;

  auto cosine = static_cast<float>(std::cos(radians));
  auto sine = static_cast<float>(std::sin(radians));
  std::array<uint8_t, size_t{pictureSide} * pictureSide> picture;
  readColours(memory, memory.getInt(sprite + Picture), picture);
  std::array<float, screenWidth> sheetColumns;
  for (int column = area.left; column < area.right; ++column)
    sheetColumns[column] = onSheet(column - x, width);

  for (int row = area.top; row < area.bottom; ++row) {
    float q = onSheet(row - y, height);
    for (int column = area.left; column < area.right; ++column) {
      float p = sheetColumns[column];
      unsigned u = inPicture(p * cosine + q * sine);
      unsigned v = inPicture(q * cosine - p * sine);
      if (u < pictureSide && v < pictureSide && picture[v * pictureSide + u] != 0)
        *pixelAt(column, row) = picture[v * pictureSide + u];
    }
  }
  return true;
}

extern "C" int32_t atto24_gfx_sprite_free(int32_t sprite) {
  return caller->heap.freeByAddress(sprite, BlockKind::Sprite) ||
         fail("address %d did not come from gfx.sprite.new", sprite);
}

} // namespace attort::atto24
