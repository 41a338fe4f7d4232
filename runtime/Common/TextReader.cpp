#include "Common/TextReader.h"

#include "Common/Output.h"
#include "Platform/Process.h"

#include <bit>
#include <cstring>
#include <utility>

namespace attort {
namespace {

constexpr int controlZ = 0x1A;
constexpr int noBreakSpace = 0xA0;
constexpr int byteOrderMark = 0xFEFF;
constexpr int replacementCharacter = 0xFFFD;

bool isLineEnd(int unit) { return unit == '\n' || unit == '\r'; }
bool isPlainASCII(int unit) { return unit >= '\t' && unit <= '~'; }

} // namespace

/// Waits for it if need be. Gives endOfInput if the text or the buffer ends first.
int TextReader::byteAt(size_t offset) {
  while (offset >= count - next && offset < sizeof buffer && !hasEnded) {
    count -= next;
    std::memmove(buffer, buffer + std::exchange(next, 0), count);
    std::span<char> room(buffer + count, sizeof buffer - count);
    if (!file)
      flushOutput();
    size_t more = file ? std::fread(room.data(), 1, room.size(), file) : platform::readInput(room);
    count += more;
    hasEnded = more == 0;
  }
  return offset < count - next ? static_cast<uint8_t>(buffer[next + offset]) : endOfInput;
}

int TextReader::unitAt(size_t index) {
  if (encoding == Encoding::Bytes)
    return byteAt(index);
  int first = byteAt(2 * index);
  int second = byteAt((2 * index) + 1);
  if (second != endOfInput)
    return encoding == Encoding::BigEndian ? first << 8 | second : second << 8 | first;
  // A tool that knows only bytes may have added a Ctrl-Z. Any other half of a unit is damage.
  return first == endOfInput || first == controlZ ? endOfInput : replacementCharacter;
}

void TextReader::detectEncoding() {
  // A short first line may be all that there is until the program has answered it.
  size_t known = 0;
  while (known < 4 && byteAt(known) != endOfInput) {
    bool endsLine = isLineEnd(byteAt(known)) && (known == 0 || buffer[known - 1] != 0);
    ++known;
    if (endsLine && known == count)
      break;
  }

  for (Encoding wide : {Encoding::LittleEndian, Encoding::BigEndian}) {
    encoding = wide;
    if (known >= 2 && unitAt(0) == byteOrderMark) {
      next = 2;
      return;
    }
    if (known == 4 && isPlainASCII(unitAt(0)) && isPlainASCII(unitAt(1)))
      return;
  }
  encoding = Encoding::Bytes;
  if (known >= 3 && std::memcmp(buffer, "\xEF\xBB\xBF", 3) == 0)
    next = 3;
}

/// DOS ended a file with Ctrl-Z, and an editor may since have put a line end after it.
bool TextReader::isAtFinalControlZ() {
  if (!file && platform::isTerminal(platform::Stream::Input))
    return false;
  size_t index = 0;
  while (unitAt(index) == controlZ)
    ++index;
  while (isLineEnd(unitAt(index)) || unitAt(index) == ' ' || unitAt(index) == '\t')
    ++index;
  return unitAt(index) == endOfInput && hasEnded;
}

bool TextReader::decode() {
  if (encoding == Encoding::Unknown)
    detectEncoding();
  if (std::exchange(isAfterCR, false) && unitAt(0) == '\n')
    next += unitSize();
  given = decodedCount = 0;
  int unit = unitAt(0);
  if (unit == endOfInput || (unit == controlZ && isAtFinalControlZ())) {
    next = count;
    return false;
  }

  if (unit >= 0x80 && unit != noBreakSpace) {
    encoding == Encoding::Bytes ? takeBytes() : takeUTF16();
    return true;
  }
  next += unitSize();
  if (unit == '\r') {
    unit = '\n';
    // An LF that has yet to arrive is dropped when it does.
    isAfterCR = count - next < unitSize();
    if (!isAfterCR && unitAt(0) == '\n')
      next += unitSize();
  }
  decoded[decodedCount++] = unit == noBreakSpace ? ' ' : unit;
  return true;
}

/// A UTF-8 sequence is taken whole, since its last byte may be a no-break space in Windows-1252.
void TextReader::takeBytes() {
  int length = std::countl_one(static_cast<uint8_t>(byteAt(0)));
  for (int index = 1; index < length; ++index)
    if (length > 4 || (byteAt(index) & 0xC0) != 0x80)
      length = 1;
  std::memcpy(decoded, buffer + next, length);
  next += length;
  decodedCount = length;
  if (length == 2 && decoded[0] == 0xC2 && decoded[1] == noBreakSpace) {
    decoded[0] = ' ';
    decodedCount = 1;
  }
}

void TextReader::takeUTF16() {
  int character = unitAt(0);
  if (character >> 10 == 0xD800 >> 10 && unitAt(1) >> 10 == 0xDC00 >> 10) {
    character = 0x10000 + ((character & 0x3FF) << 10 | (unitAt(1) & 0x3FF));
    next += 2;
  } else if (character >> 11 == 0xD800 >> 11) {
    character = replacementCharacter;
  }
  next += count - next == 1 ? 1 : 2;

  decodedCount = 2 + (character >= 0x800) + (character >= 0x10000);
  for (int index = decodedCount - 1; index > 0; --index, character >>= 6)
    decoded[index] = 0x80 | (character & 0x3F);
  decoded[0] = (0xF00 >> decodedCount) | character;
}

} // namespace attort
