// Reads text as editors and shells save it, by the rules for source files
// (lib/Support/Decoding.cpp). Unlike a source it may still be arriving, so the reader never waits
// for more than the present line.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdio>

namespace attort {

constexpr int endOfInput = -1;

/// Gives UTF-16 as UTF-8 and other text as its bytes, with LF for every line end and a space for a
/// no-break space. A byte-order mark and a final Ctrl-Z are dropped.
class TextReader {
public:
  /// Null is standard input. Output is flushed whenever the program has to wait for that.
  explicit constexpr TextReader(std::FILE *file = nullptr) : file(file) {}

  /// The next byte, or endOfInput from then on.
  int read() {
    int byte = peek();
    given += byte != endOfInput;
    return byte;
  }
  /// The same, and it stays the next.
  int peek() { return given < decodedCount || decode() ? decoded[given] : endOfInput; }

  /// Whether all that has arrived has been read, and more may come.
  bool wouldWait() const { return given == decodedCount && next == count && !hasEnded; }

private:
  enum class Encoding : uint8_t { Unknown, Bytes, LittleEndian, BigEndian };

  int byteAt(size_t offset);
  int unitAt(size_t index);
  size_t unitSize() const { return encoding == Encoding::Bytes ? 1 : 2; }
  void detectEncoding();
  bool isAtFinalControlZ();
  bool decode();
  void takeBytes();
  void takeUTF16();

  std::FILE *file;
  Encoding encoding = Encoding::Unknown;
  bool hasEnded = false;
  bool isAfterCR = false;
  uint8_t decoded[4] = {}; ///< One character.
  uint8_t decodedCount = 0;
  uint8_t given = 0;
  size_t next = 0;
  size_t count = 0;
  char buffer[1 << 14] = {};
};

} // namespace attort
