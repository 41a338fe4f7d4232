// The calls that set, save and load the palette.
#include "Atto24/Graphics/Palette.h"

#include "Atto24/Graphics/Display.h"
#include "Atto24/Graphics/ThreadGraphics.h"
#include "Atto24/Library/Calls.h"

#include <cstdlib>

namespace attort::atto24 {

Palette palette;

constexpr int32_t lastSlot = 65535;

void setDefaultPalette() {
  for (uint32_t i = 1; i < palette.size(); ++i)
    palette[i] = static_cast<uint32_t>(palette[i - 1] + (uint64_t{1} << 32) / i + 255);
}

extern "C" int32_t atto24_gfx_set_palette(int32_t table) {
  const Memory &memory = caller->memory;
  if (!needWindow() || !memory.canRead(table))
    return false;
  int32_t count = std::clamp(memory.getInt(table), 0, 255);
  if (!memory.canRead(table + 1, count))
    return false;
  palette = {};
  for (int32_t i = 1; i <= count; ++i)
    palette[i] = memory.getInt(table + i);
  return true;
}

extern "C" int32_t atto24_gfx_save_palette(int32_t slot) {
  if (!needWindow())
    return false;
  if (slot < 0 || slot > lastSlot)
    return fail("slot %d is outside 0 to %d", slot, lastSlot);
  ThreadGraphics *graphics = callerGraphics();
  if (!graphics)
    return false;

  Vector<Palette *> &slots = graphics->savedPalettes;
  auto *copy = static_cast<Palette *>(std::malloc(sizeof(Palette)));
  if (!copy || !slots.resize(std::max<size_t>(slots.size(), slot + 1))) {
    std::free(copy);
    return failForLackOfMemory();
  }
  *copy = palette;
  std::free(slots[slot]);
  slots[slot] = copy;
  return true;
}

extern "C" int32_t atto24_gfx_load_palette(int32_t slot) {
  if (!needWindow())
    return false;
  const ThreadGraphics *graphics = caller->graphics;
  if (!graphics || slot < 0 || static_cast<size_t>(slot) >= graphics->savedPalettes.size())
    return fail("this thread has saved no palette in slot %d", slot);
  const Palette *saved = graphics->savedPalettes[slot];
  palette = saved ? *saved : Palette{};
  return true;
}

} // namespace attort::atto24
