// Encodes PNG (RFC 2083) and the deflate stream inside it (RFC 1950 and 1951).
//
// Frames are flat colours, dither patterns and tiles. So it is enough to look for repeats at a few
// fixed distances, and to use deflate's fixed code.
#include "Atto24/Graphics/Png.h"

#include <algorithm>
#include <bit>
#include <string_view>

namespace attort::atto24 {
namespace {

using platform::Picture;
using platform::screenHeight;
using platform::screenWidth;

constexpr int rowBytes = 1 + 3 * screenWidth; // A row starts with the number of its filter.
constexpr int imageBytes = rowBytes * screenHeight;

/// Table n gives what a byte adds to a CRC when n more bytes follow it.
using CrcTables = std::array<std::array<uint32_t, 256>, 6>;

const CrcTables &crcTables() {
  static CrcTables tables; // Filled at the first need, so it takes no room in the executable.
  if (tables[0][1] != 0)
    return tables;
  for (uint32_t byte = 0; byte < 256; ++byte) {
    uint32_t crc = byte;
#pragma nounroll
    for (auto &table : tables) {
      for (int bit = 0; bit < 8; ++bit)
        crc = crc >> 1 ^ (crc & 1 ? 0xEDB88320 : 0);
      table[byte] = crc;
    }
  }
  return tables;
}

class PngWriter {
public:
  explicit PngWriter(uint8_t *start) : end(start) {}

  void text(std::string_view bytes) { end = std::ranges::copy(bytes, end).out; }

  void number(uint32_t value) {
    for (int shift = 24; shift >= 0; shift -= 8)
      *end++ = static_cast<uint8_t>(value >> shift);
  }

  void startChunk(std::string_view type) {
    chunk = end + 4;
    end = chunk;
    text(type);
  }

  [[gnu::noinline]] void endChunk() {
    PngWriter(chunk - 4).number(end - chunk - 4);
    const auto &table = crcTables()[0];
    uint32_t crc = ~0U;
    for (uint8_t byte : std::span(chunk, end))
      crc = crc >> 8 ^ table[(crc ^ byte) & 255];
    number(~crc);
  }

  void compress(std::span<const uint8_t, imageBytes> data);

  uint8_t *end;

private:
  void bits(uint32_t value, int count);
  void code(uint32_t value, int count) {
    bits(__builtin_bitreverse32(value) >> (32 - count), count);
  }
  void symbol(int value);
  void repeat(uint32_t length, uint32_t distance);

  uint8_t *chunk = nullptr;
  uint32_t pendingBits = 0;
  int pendingCount = 0;
};

[[gnu::noinline]] void PngWriter::bits(uint32_t value, int count) {
  pendingBits |= (value & ((1 << count) - 1)) << pendingCount;
  for (pendingCount += count; pendingCount >= 8; pendingCount -= 8, pendingBits >>= 8)
    *end++ = static_cast<uint8_t>(pendingBits);
}

/// A byte, the end (256), or a range of lengths.
void PngWriter::symbol(int value) {
  if (value < 144)
    code(0x30 + value, 8);
  else if (value < 256)
    code(0x190 + value - 144, 9);
  else if (value < 280)
    code(value - 256, 7);
  else
    code(0xC0 + value - 280, 8);
}

/// Each number is written as a code for its leading bits, and then its other bits as they are.
void PngWriter::repeat(uint32_t length, uint32_t distance) {
  int extra = std::max(static_cast<int>(std::bit_width(length - 3)) - 3, 0);
  symbol(257 + 4 * extra + static_cast<int>((length - 3) >> extra));
  bits(length - 3, extra);
  extra = std::max(static_cast<int>(std::bit_width(distance - 1)) - 2, 0);
  code(2 * extra + ((distance - 1) >> extra), 5);
  bits(distance - 1, extra);
}

void PngWriter::compress(std::span<const uint8_t, imageBytes> data) {
  static constexpr int distances[] = {3, 3 * 8, rowBytes, 4 * rowBytes, 8 * rowBytes};
  constexpr int longestRepeat = 257;

  text("\x78\x01");
  bits(0b011, 3); // The last block, with the fixed code.
  for (int at = 0; at < imageBytes;) {
    int bestLength = 0;
    int bestDistance = 0;
#pragma nounroll
    for (int distance : distances) {
      int limit = distance <= at ? std::min(longestRepeat, imageBytes - at) : 0;
      int length = 0;
      while (length < limit && data[at + length] == data[at + length - distance])
        ++length;
      if (length > bestLength) {
        bestLength = length;
        bestDistance = distance;
      }
    }
    if (bestLength > 3) {
      repeat(bestLength, bestDistance);
      at += bestLength;
    } else {
      symbol(data[at++]);
    }
  }
  symbol(256);
  bits(0, -pendingCount & 7);

  uint64_t sum = 1; // Adler-32. For this many bytes the sums need no reducing on the way.
  uint64_t sumOfSums = 0;
  for (uint8_t byte : data) {
    sum += byte;
    sumOfSums += sum;
  }
  number(static_cast<uint32_t>((sumOfSums % 65521) << 16 | sum % 65521));
}

} // namespace

uint32_t checksumOf(const Picture &picture) {
  const CrcTables &tables = crcTables();
  uint32_t crc = ~0U;
  for (size_t i = 0; i < picture.size(); i += 2) {
    platform::Rgba a = picture[i];
    platform::Rgba b = picture[i + 1];
    crc = tables[0][b.blue] ^ tables[1][b.green] ^ tables[2][b.red ^ crc >> 24] ^
          tables[3][a.blue ^ (crc >> 16 & 255)] ^ tables[4][a.green ^ (crc >> 8 & 255)] ^
          tables[5][a.red ^ (crc & 255)];
  }
  return ~crc;
}

std::span<const uint8_t> encodePng(const Picture &picture) {
  static std::array<uint8_t, imageBytes> image;
  static std::array<uint8_t, imageBytes / 8 * 9 + 128> file; // No byte takes more than nine bits.

  uint8_t *next = image.data();
  for (size_t i = 0; i < picture.size(); ++i) {
    if (i % screenWidth == 0)
      *next++ = 0;
    for (uint8_t part : {picture[i].red, picture[i].green, picture[i].blue})
      *next++ = part;
  }

  PngWriter png(file.data());
  png.text("\x89PNG\r\n\x1A\n");
  png.startChunk("IHDR");
  png.number(screenWidth);
  png.number(screenHeight);
  png.text({"\x08\x02\0\0\0", 5}); // Eight bits of each of red, green and blue; not interlaced.
  png.endChunk();
  png.startChunk("IDAT");
  png.compress(image);
  png.endChunk();
  png.startChunk("IEND");
  png.endChunk();
  return {file.data(), png.end};
}

} // namespace attort::atto24
