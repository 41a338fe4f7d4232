// Standard input is read a block at a time. Output is flushed before each block, which is the only
// time that the program can wait for someone who has yet to see it.

#include "Common/Input.h"

#include "Common/Output.h"
#include "Platform/Process.h"

namespace attort {
namespace {

char buffer[1 << 14];
size_t next;
size_t count;
bool ended;

} // namespace

int peekByte() {
  if (next == count && !ended) {
    flushOutput();
    next = 0;
    count = platform::readInput(buffer);
    ended = count == 0;
  }
  return ended ? endOfInput : static_cast<uint8_t>(buffer[next]);
}

int readByte() {
  int byte = peekByte();
  next += byte != endOfInput;
  return byte;
}

void prompt(const char *text) {
  static const bool fromTerminal = platform::isTerminal(platform::Stream::Input);
  if (fromTerminal && next == count && !ended)
    printMessage("%s", text);
}

} // namespace attort
