// The mem.* calls.

#include "Atto24/Library/Calls.h"
#include "Common/NaN.h"

namespace attort::atto24 {

extern "C" int32_t atto24_mem_malloc(int32_t cells, int32_t &address, int32_t &id) {
  int32_t block = caller->heap.allocate(cells);
  if (block == 0)
    return false;
  address = block;
  id = caller->heap.newestId();
  return true;
}

extern "C" int32_t atto24_mem_free(int32_t id) {
  return caller->heap.freeById(id) ||
         fail("%d is not the id of a block; the id is the second result of mem.malloc", id);
}

extern "C" int32_t atto24_mem_copy(int32_t from, int32_t to, int32_t cells) {
  Memory &memory = caller->memory;
  if (!memory.canRead(from, cells) || !memory.prepareStore(to, cells))
    return false;
  // Cell by cell, an overlap would repeat the cells below `to`. Each round here doubles them.
  for (int32_t done = 0; done < cells;) {
    int32_t part = to > from ? std::min(to + done - from, cells - done) : cells;
    memory.copy(to + done, memory, from, part);
    done += part;
  }
  return true;
}

extern "C" int32_t atto24_mem_fill(int32_t to, int32_t cells, int32_t value) {
  Memory &memory = caller->memory;
  if (memory.arePlainInts(to, cells)) [[likely]] {
    std::fill_n(memory.ints + to, cells, value);
    return true;
  }
  if (!memory.prepareStore(to, cells))
    return false;
  memory.refill(to, cells, value);
  return true;
}

extern "C" int32_t atto24_mem_castval(double value, int32_t type, int32_t &a, double &f) {
  enum : uint8_t { Bool, Byte, Short, Int, Long, Float, SignedByte };
  int32_t whole = wrapToInt(value);
  switch (type) {
  case Bool:
    a = value != 0;
    break;
  case Byte:
    a = whole & 0xFF;
    break;
  case Short:
    a = static_cast<int16_t>(whole);
    break;
  case Int:
  case Long:
    a = whole;
    break;
  case Float:
    f = roundToFloat(value);
    break;
  case SignedByte:
    a = ((whole & 0xFF) ^ 0x80) - 0x80;
    break;
  }
  return true;
}

} // namespace attort::atto24
