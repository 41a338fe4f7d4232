// The palette, which gives the colour numbers of VRAM their red, green and blue.
#pragma once

#include <array>
#include <cstdint>

namespace attort::atto24 {

/// Each entry is 0xRRGGBBAA. The last byte is ignored, and so is the entry for colour 0.
using Palette = std::array<uint32_t, 256>;

extern Palette palette;

void setDefaultPalette();

} // namespace attort::atto24
