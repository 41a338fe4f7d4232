// A frame as a PNG file, and its checksum, with no help from zlib.
#pragma once

#include "Platform/Window.h"

#include <span>

namespace attort::atto24 {

/// zlib's CRC-32 of the red, green and blue bytes of each pixel in turn.
uint32_t checksumOf(const platform::Picture &picture);

/// The bytes last until the next call.
std::span<const uint8_t> encodePng(const platform::Picture &picture);

} // namespace attort::atto24
