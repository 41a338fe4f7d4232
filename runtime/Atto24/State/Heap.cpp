// Blocks are laid one after another with a cell of margin between them, and are never split or
// joined. Addresses then depend on nothing but the program's own calls.

#include "Atto24/State/Heap.h"

#include "abi/Atto24.h"

namespace attort::atto24 {

void Heap::create(Memory &owner) {
  memory = &owner;
  headroom = owner.size();
  top = owner.size() + 2;
}

int Heap::listFor(int32_t size) {
  return std::min<int>(std::bit_width(static_cast<uint32_t>(size - 1) / 8), largeList);
}

/// Gives an id, or 0.
int32_t Heap::takeFreeBlock(int list, int32_t size) {
  int32_t *best = &freeLists[list];
  if (list == largeList) {
    best = nullptr;
    for (int32_t *link = &freeLists[list]; *link != 0; link = &table[*link - 1].nextFree) {
      int32_t capacity = table[*link - 1].capacity;
      if (capacity >= size && (!best || capacity < table[*best - 1].capacity))
        best = link;
    }
  }
  int32_t id = best ? *best : 0;
  if (id != 0)
    *best = table[id - 1].nextFree;
  return id;
}

int32_t Heap::addBlock(int32_t capacity) {
  if (!table.makeRoom())
    return failForLackOfMemory();
  if (!memory->extend(int64_t{top} + capacity + headroom))
    return 0;
  table.pushInRoom({top, capacity, 0, 0, BlockKind::Plain, 0});
  top += capacity + 1;
  return static_cast<int32_t>(table.size());
}

/// For a size whose own list has no block.
int32_t Heap::findRoom(int32_t size) {
  int32_t room = static_cast<int32_t>(maxCells) - headroom - top;
  auto capacity = static_cast<int32_t>(std::bit_ceil(static_cast<uint32_t>(size)));
  if (size > largestSmall) {
    int32_t step = capacity / 8;
    capacity = std::max(size, std::min((size + step - 1) / step * step, room));
  }
  if (capacity > room)
    for (int list = listFor(size) + 1; list <= largeList; ++list)
      if (int32_t id = takeFreeBlock(list, size))
        return id;
  return addBlock(capacity);
}

int32_t Heap::allocate(int64_t cells, BlockKind kind) {
  if (cells < 0)
    return fail("cannot make a block of %lld cells: the size is negative",
                static_cast<long long>(cells));
  if (cells > maxCells)
    return fail("cannot make a block of %lld cells: memory is limited to %u",
                static_cast<long long>(cells), maxCells);
  int32_t size = std::max((static_cast<int32_t>(cells) + 7) & ~7, 8);
  int32_t usedEnd = memory->size();
  int32_t id = takeFreeBlock(listFor(size), size);
  if (id == 0)
    id = findRoom(size);
  if (id == 0)
    return 0;

  Block &block = table[id - 1];
  block.size = size;
  block.kind = kind;
  block.pastKinds |= 1U << static_cast<int>(kind);
  newest = id;
  // What memory has just grown by is clear already, and stays untouched.
  clear(block.address, std::min(size, usedEnd - block.address));
  return block.address;
}

void Heap::clear(int32_t address, int32_t cells) {
  // This cannot fail: the cells are in memory, and above all that was compiled.
  if (memory->arePlainInts(address, cells))
    std::fill_n(memory->ints + address, cells, 0);
  else if (memory->prepareStore(address, cells))
    memory->fill(address, cells, 0);
}

void Heap::freeBlock(Block &block) {
  if (block.size == 0)
    return;
  clear(block.address, block.size);
  block.size = 0;
  int32_t &list = freeLists[listFor(block.capacity)];
  block.nextFree = list;
  list = static_cast<int32_t>(&block - table.data()) + 1;
}

bool Heap::freeById(int32_t id) {
  if (static_cast<uint32_t>(id) > table.size())
    return false;
  if (id != 0)
    freeBlock(table[id - 1]);
  return true;
}

bool Heap::freeByAddress(int32_t address, BlockKind kind) {
  Block *block = std::partition_point(table.begin(), table.end(),
                                      [&](const Block &other) { return other.address < address; });
  if (block == table.end() || block->address != address)
    return false;
  if (block->kind == kind)
    freeBlock(*block);
  return block->pastKinds >> static_cast<int>(kind) & 1;
}

} // namespace attort::atto24
