// The strings that cannot be read where they lie.

#include "Atto24/Library/Text.h"

namespace attort::atto24 {

std::span<const int32_t> Text::copyOf(const Memory &memory, int32_t address, Buffer buffer) {
  if (!memory.canRead(address))
    return {};
  int32_t end = address;
  while (end < memory.size() && memory.getInt(end) != 0)
    ++end;
  if (end == memory.size()) {
    fail("the string at address %d runs past the end of memory", address);
    return {};
  }

  static Vector<int32_t> buffers[Second + 1];
  Vector<int32_t> &copy = buffers[buffer];
  if (!copy.resize(end - address + laneCount)) {
    failForLackOfMemory();
    return {};
  }
  for (int32_t cell = address; cell < end; ++cell)
    copy[cell - address] = memory.getByte(cell);
  return {copy.data(), static_cast<size_t>(end - address)};
}

void storeBytes(Memory &memory, int32_t address, std::string_view bytes) {
  for (char byte : bytes)
    memory.ints[address++] = static_cast<uint8_t>(byte);
}

} // namespace attort::atto24
