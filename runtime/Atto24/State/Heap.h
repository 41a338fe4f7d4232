// A thread's heap. Its blocks are ordinary cells, and all that it knows of them is in a table
// outside memory, so no stray write can disturb it.
//
// A block keeps its id, address and capacity for good, and waits on a list for its capacity while
// it is free. So the table is sorted by address as well as by id.
#pragma once

#include "Atto24/State/Memory.h"

#include <array>

namespace attort::atto24 {

/// The kind of call that made a block, for the calls that free one by its address.
enum class BlockKind : uint8_t { Plain, Array, ArrayBody, Sprite, Tilemap };

class Heap {
public:
  struct Block {
    int32_t address;
    int32_t capacity;
    int32_t size;     ///< 0 while it is free.
    int32_t nextFree; ///< An id, or 0.
    BlockKind kind;
    uint8_t pastKinds; ///< A bit for each kind that it has ever had.
  };

  /// Starts the heap above all that the memory now holds.
  void create(Memory &memory);
  void release() { table.release(); }

  /// The address of a new block of zeros, prepared for stores; or 0 after failing with a message.
  /// It may move the memory's arrays.
  [[nodiscard]] int32_t allocate(int64_t cells, BlockKind kind = BlockKind::Plain);
  /// The id of the block that allocate last gave.
  int32_t newestId() const { return newest; }

  /// Frees a block unless it is free. False if the id was never given out.
  bool freeById(int32_t id);
  /// Frees the block at an address if it is live and of that kind. False if it never was one.
  bool freeByAddress(int32_t address, BlockKind kind);

  /// By id, from 1.
  std::span<const Block> blocks() const { return {table.data(), table.size()}; }

private:
  /// Capacities are the powers of two from 8 up to this, with a list each. Larger blocks, of which
  /// few fit in memory, fit their requests more closely and share a list.
  static constexpr int32_t largestSmall = 1 << 20;
  static constexpr int largeList = std::countr_zero(unsigned{largestSmall / 8}) + 1;

  static int listFor(int32_t size);
  void freeBlock(Block &block);
  void clear(int32_t address, int32_t cells);
  int32_t takeFreeBlock(int list, int32_t size);
  int32_t addBlock(int32_t capacity);
  int32_t findRoom(int32_t size);

  Memory *memory = nullptr;
  Vector<Block> table;
  std::array<int32_t, largeList + 1> freeLists = {};
  int32_t top = 0;      ///< Where the next new block goes.
  int32_t headroom = 0; ///< The cells that must follow a new block.
  int32_t newest = 0;
};

} // namespace attort::atto24
