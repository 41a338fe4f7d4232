// Tilemaps. A tilemap is a record of seven ordinary cells. It points to a list of tile numbers and
// to a tileset, which has for each number the address of a picture of 8 by 8.
//
// Any of those cells may change between two blits, so nothing is kept from one to the next. Within
// a blit, each tile in sight is turned from cells into bytes once.
#include "Atto24/Graphics/ThreadGraphics.h"
#include "Atto24/Graphics/Vram.h"
#include "Atto24/Library/Calls.h"

#include <cstring>

namespace attort::atto24 {
namespace {

enum Field : uint8_t { X, Y, List, Tileset, Serial, Width, Height, FieldCount };

constexpr int tileSide = 8;
using Tile = std::array<uint8_t, size_t{tileSide} * tileSide>;

class TileCache {
public:
  TileCache(const Memory &memory, int64_t tileset) : memory(memory), tileset(tileset) {}

  /// Null for an empty tile.
  const Tile *find(uint8_t number) {
    int32_t address = intOrZero(memory, tileset + number);
    if (address == 0)
      return nullptr;
    if (!isRead[number])
      readColours(memory, address, tiles[number]);
    isRead[number] = true;
    return &tiles[number];
  }

private:
  const Memory &memory;
  int64_t tileset;
  std::array<bool, 256> isRead = {};
  std::array<Tile, 256> tiles;
};

/// Draws a tile's whole row at once, apart from its pixels of colour 0.
void drawRow(const uint8_t *colours, uint8_t *pixels) {
  constexpr uint64_t lowBits = 0x7F7F7F7F7F7F7F7F;
  uint64_t over = 0;
  uint64_t under = 0;
  std::memcpy(&over, colours, tileSide);
  std::memcpy(&under, pixels, tileSide);
  uint64_t isOpaque = (((over & lowBits) + lowBits) | over) & ~lowBits; // The top bit of each byte.
  uint64_t result = over | (under & ~((isOpaque >> 7) * 0xFF));
  std::memcpy(pixels, &result, tileSide);
}

void drawTile(const Tile &tile, int x, int y) {
  Visible area(x, y, tileSide, tileSide);
  for (int row = area.top; row < area.bottom; ++row) {
    const uint8_t *colours = &tile[(row - y) * tileSide + area.left - x];
    if (area.width() == tileSide) {
      drawRow(colours, pixelAt(x, row));
      continue;
    }
    for (uint8_t &pixel : area.row(row))
      if (uint8_t colour = *colours++)
        pixel = colour;
  }
}

} // namespace

extern "C" int32_t atto24_gfx_tilemap_new(int32_t &tilemap, double x, double y, double list,
                                          double tileset, double width, double height) {
  ThreadGraphics *graphics = callerGraphics();
  int32_t address = graphics ? caller->heap.allocate(FieldCount, BlockKind::Tilemap) : 0;
  if (!address)
    return false;
  tilemap = address;
  for (double field : {x, y, list, tileset, graphics->tilemapsMade++, width, height})
    caller->memory.set(address++, field);
  return true;
}

// The original drew nothing here either.
extern "C" int32_t atto24_gfx_tilemap_render(int32_t tilemap) {
  return caller->memory.canRead(tilemap, FieldCount);
}

extern "C" int32_t atto24_gfx_tilemap_blit(int32_t tilemap) {
  const Memory &memory = caller->memory;
  if (!memory.canRead(tilemap, FieldCount))
    return false;
  auto field = [&](Field name) -> int64_t { return memory.getInt(tilemap + name); };
  int64_t x = field(X);
  int64_t y = field(Y);
  int64_t width = field(Width);
  Visible area(x, y, width * tileSide, field(Height) * tileSide);
  if (area.isEmpty())
    return true;

  TileCache tiles(memory, field(Tileset));
  for (int64_t row = (area.top - y) / tileSide; y + row * tileSide < area.bottom; ++row) {
    int64_t numbers = field(List) + row * width;
    for (int64_t column = (area.left - x) / tileSide; x + column * tileSide < area.right; ++column)
      if (const Tile *tile = tiles.find(static_cast<uint8_t>(intOrZero(memory, numbers + column))))
        drawTile(*tile, static_cast<int>(x + column * tileSide),
                 static_cast<int>(y + row * tileSide));
  }
  return true;
}

extern "C" int32_t atto24_gfx_tileset_set_tile(int32_t tileset, int32_t number, double tile) {
  Memory &memory = caller->memory;
  int64_t address = int64_t{tileset} + number;
  if (!memory.contains(address))
    return fail("tile %d of the tileset at address %d is outside memory", number, tileset);
  if (!memory.prepareStore(address))
    return false;
  memory.set(address, tile);
  return true;
}

extern "C" int32_t atto24_gfx_tilemap_free(int32_t tilemap) {
  return caller->heap.freeByAddress(tilemap, BlockKind::Tilemap) ||
         fail("address %d did not come from gfx.tilemap.new", tilemap);
}

} // namespace attort::atto24
