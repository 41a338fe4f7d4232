// procasm's `in`, which takes one word, however long.

#include "Common/Input.h"

#include "Common/Entries.h"
#include "Common/Exit.h"
#include "abi/ProcAsmNumber.h"

#include <cinttypes>
#include <cstddef>

using namespace attort;

namespace {

bool isSpace(int byte) { return byte == ' ' || (byte >= '\t' && byte <= '\r'); }

/// The start of a word, fit to be shown in a message.
class Excerpt {
public:
  void add(int byte) {
    if (length < longest)
      text[length++] = byte < ' ' || byte == 0x7F ? '?' : static_cast<char>(byte);
    else if (length < longest + 3)
      text[length++] = '.';
  }
  const char *str() const { return text; }

private:
  static constexpr size_t longest = 40;
  char text[longest + 4] = {};
  size_t length = 0;
};

} // namespace

int32_t atto_procasm_read(const char *file, int32_t line) {
  int byte = 0;
  do {
    prompt("number? ");
    byte = readByte();
  } while (isSpace(byte));
  if (byte == endOfInput)
    fatalErrorAt(file, line, "end of input: there is no number left to read");

  procasm::Number number;
  Excerpt word;
  for (; byte != endOfInput && !isSpace(byte); byte = readByte()) {
    number.add(static_cast<char>(byte));
    word.add(byte);
  }
  Digits digits = number.digits(/*isInSource=*/false);
  if (!digits.isValid())
    fatalErrorAt(file, line, "the input '%s' is not a number such as 42, 2ah or 101010b",
                 word.str());
  if (!digits.fitsIn32Bits())
    fatalErrorAt(file, line, "the input '%s' is out of range (0 to %" PRIu32 ")", word.str(),
                 UINT32_MAX);
  return static_cast<int32_t>(digits.low32Bits());
}
