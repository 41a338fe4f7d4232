// NPL's `in` and `ain`, each of which takes one whole line, however long.

#include "Common/Input.h"

#include "Common/Entries.h"
#include "Common/Exit.h"
#include "abi/NPLNumber.h"

using namespace attort;

namespace {

constexpr int endOfLine = -1;

void startLine(const char *file, int32_t line, const char *question) {
  prompt(question);
  if (peekByte() == endOfInput)
    fatalErrorAt(file, line, "end of input: there is no line left to read");
}

/// The next byte of the line, or endOfLine once its end has been taken.
int readInLine() {
  int byte = readByte();
  return byte == '\n' || byte == endOfInput ? endOfLine : byte;
}

} // namespace

int32_t atto_npl_read_number(const char *file, int32_t line, int32_t old) {
  startLine(file, line, "number? ");
  int byte = readInLine();
  if (byte == endOfLine)
    return old;
  while (byte == ' ' || byte == '\t')
    byte = readInLine();
  npl::Number number;
  for (; byte != endOfLine; byte = readInLine())
    number.add(static_cast<char>(byte));
  return static_cast<uint8_t>(number.low32Bits());
}

int32_t atto_npl_read_character(const char *file, int32_t line, int32_t old) {
  startLine(file, line, "character? ");
  int first = readInLine();
  for (int byte = first; byte != endOfLine;)
    byte = readInLine();
  return first == endOfLine ? old : first;
}
