// A string is copied if it has a cell that is not an int, or if a store would disturb it.

#include "Atto24/Library/Text.h"

namespace attort::atto24 {

bool Text::read(const Memory &memory, int32_t address) {
  return readInPlace(memory, address) || readCopy(memory, address);
}

bool Text::readCopy(const Memory &memory, int32_t address) {
  if (!memory.canRead(address))
    return false;
  int32_t end = address;
  while (end < memory.size() && memory.getInt(end) != 0)
    ++end;
  if (end == memory.size())
    return fail("the string at address %d runs past the end of memory", address);

  static Vector<int32_t> buffers[Second + 1];
  Vector<int32_t> &copy = buffers[buffer];
  length = end - address;
  if (!copy.resize(length + laneCount))
    return failForLackOfMemory();
  for (int32_t index = 0; index <= length; ++index)
    copy[index] = memory.getByte(address + index);
  cells = copy.data();
  return true;
}

void storeBytes(Memory &memory, int32_t address, std::string_view bytes) {
  int32_t *to = memory.overwriteInts(address, std::ssize(bytes));
  for (char byte : bytes)
    *to++ = static_cast<uint8_t>(byte);
}

} // namespace attort::atto24
