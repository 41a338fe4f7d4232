// Growing a memory, and the stores that meet a mark.
//
// Cells past the size have never been written, so growing within the capacity costs nothing.
// Growing beyond it moves the arrays, which compiled code cannot allow for: its call fails, and the
// interpreter makes it again.

#include "Atto24/Memory.h"

#include "Atto24/CompiledCode.h"
#include "Atto24/DecodedCode.h"
#include "Atto24/Retirement.h"
#include "Platform/Process.h"
#include "abi/Atto24.h"

#include <cstring>

namespace attort::atto24 {

bool Memory::create(int32_t size, bool roomy) {
  size_t spare = platform::spareAddressSpace() / (sizeof *ints + sizeof *wide);
  auto wanted = static_cast<int32_t>(std::clamp<size_t>(roomy ? spare : 0, size, maxCells));
  if (!moveTo(wanted) && !moveTo(size))
    return failForLackOfMemory();
  count = size;
  return true;
}

void Memory::release() {
  std::free(ints);
  std::free(wide);
  marks.release();
}

bool Memory::moveTo(int32_t newCapacity) {
  auto *newInts = static_cast<int32_t *>(std::calloc(newCapacity + overhang, sizeof *ints));
  auto *newWide = static_cast<double *>(std::calloc(newCapacity, sizeof *wide));
  bool moved = newInts && newWide;
  if (moved) {
    // Pages that hold nothing stay untouched.
    for (int32_t address = 0; address < count; ++address) {
      if (ints[address] != 0)
        newInts[address] = ints[address];
      if (ints[address] == wideCell)
        newWide[address] = wide[address];
    }
    std::swap(ints, newInts);
    std::swap(wide, newWide);
    capacity = newCapacity;
    code->dropAll();
  }
  std::free(newInts);
  std::free(newWide);
  return moved;
}

bool Memory::extend(int64_t size) {
  if (size <= count)
    return true;
  if (size > maxCells)
    return fail("memory would grow to %lld cells, and its limit is %u",
                static_cast<long long>(size), maxCells);
  if (size > capacity) {
    if (compiledCodeIsRunning)
      return false;
    auto needed = static_cast<int32_t>(size);
    if (!moveTo(std::clamp<int32_t>(capacity * 2, needed, maxCells)) && !moveTo(needed))
      return failForLackOfMemory();
  }
  count = static_cast<int32_t>(size);
  if (ints == atto_cell_ints)
    atto_cell_count = count;
  return true;
}

int32_t Memory::wideAsInt(int64_t address) const { return wrapToInt(wide[address]); }

std::false_type Memory::failToRead(int64_t address) const {
  return fail("cannot read address %lld: memory has %d cells",
              static_cast<long long>(contains(address) ? count : address), count);
}

bool Memory::prepareStoreSlowly(int64_t address, int64_t cells) {
  if (cells <= 0)
    return true;
  if (address < 0)
    return fail("cannot store at address %lld", static_cast<long long>(address));

  auto markedEnd = std::min(address + cells, static_cast<int64_t>(marks.size()));
  uint8_t found = 0;
  for (int64_t cell = address; cell < markedEnd; ++cell)
    found |= marks[cell];
  if (((found & Compiled) && compiledCodeIsRunning) || !extend(address + cells))
    return false;
  if (found & Compiled)
    suspectCompiledCells(static_cast<int32_t>(address), static_cast<int32_t>(markedEnd));
  if (found & (Decoded | IntOperand))
    dropDecoded(static_cast<int32_t>(address), static_cast<int32_t>(markedEnd));
  return true;
}

void Memory::dropDecoded(int32_t begin, int32_t end) {
  code->drop(begin, end);
  for (int32_t cell = begin; cell < end; ++cell)
    marks[cell] &= Compiled;
}

bool Memory::write(int32_t address, double value) {
  uint8_t mark = markAt(address);
  if (mark != 0 && std::bit_cast<uint64_t>(get(address)) == std::bit_cast<uint64_t>(value))
    return true;
  if (mark & Compiled) {
    if (compiledCodeIsRunning)
      return false;
    retireCodeAt(address);
  }
  set(address, value);
  if (mark != 0 && (mark != IntOperand || ints[address] == wideCell))
    dropDecoded(address, address + 1);
  return true;
}

void Memory::copy(int64_t to, const Memory &source, int64_t from, int64_t cells) {
  if (cells <= 0)
    return;
  const int32_t *first = source.ints + from;
  bool anyWide = false;
  for (int64_t index = 0; index < cells; ++index)
    anyWide |= first[index] == wideCell;
  if (anyWide)
    std::memmove(wide + to, source.wide + from, cells * sizeof *wide);
  std::memmove(ints + to, first, cells * sizeof *ints);
}

} // namespace attort::atto24
