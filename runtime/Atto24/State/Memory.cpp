// Growing a memory, and the accesses that meet a tag.
//
// Cells past the size have never been written, so growing within the capacity costs nothing.
// Growing beyond it moves the arrays, which compiled code cannot allow for: its call fails, and the
// interpreter makes it again.

#include "Atto24/State/Memory.h"

#include "Atto24/Bridge/CompiledCode.h"
#include "Atto24/Bridge/Invalidation.h"
#include "Atto24/Bridge/Speculation.h"
#include "Atto24/Interpreter/ThreadedCode.h"
#include "Common/NaN.h"
#include "Platform/Process.h"
#include "abi/Atto24.h"

#include <cstring>

int64_t atto_cell_epoch;

namespace attort::atto24 {

constexpr size_t bytesPerCell = sizeof(double) + sizeof(int32_t) + sizeof(float) + 1;
constexpr uint8_t decodedTags = DecodedCell | IntOperandCell;

bool Memory::create(int32_t size, bool roomy) {
  size_t spare = platform::spareAddressSpace() / bytesPerCell;
  auto wanted = static_cast<int32_t>(std::clamp<size_t>(roomy ? spare : 0, size, maxCells));
  if (!moveTo(wanted) && !moveTo(size))
    return failForLackOfMemory();
  count = size;
  return true;
}

bool Memory::moveTo(int32_t newCapacity) {
  size_t room = size_t{overhang} + newCapacity;
  auto *arrays = static_cast<double *>(std::calloc(room, bytesPerCell));
  if (!arrays)
    return false;
  Memory old = *this;
  doubles = arrays;
  ints = reinterpret_cast<int32_t *>(doubles + room);
  singles = reinterpret_cast<float *>(ints + room);
  tags = reinterpret_cast<uint8_t *>(singles + room);
  // Pages that hold nothing stay untouched.
  for (int32_t address = 0; address < count; ++address) {
    uint8_t tag = old.tags[address];
    if (old.ints[address] != 0)
      ints[address] = old.ints[address];
    if (tag != 0)
      tags[address] = tag;
    if (tag & SingleCell)
      singles[address] = old.singles[address];
    if (tag & (DoubleCell | VariableCell | FrozenCell))
      doubles[address] = old.doubles[address];
  }
  capacity = newCapacity;
  code->dropAll();
  old.release();
  return true;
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

double Memory::getByTag(int64_t address) const {
  uint8_t tag = tags[address];
  if (tag & SingleCell)
    return widenFloat(singles[address]);
  if (tag & VariableCell)
    return getVariable(atto_variables[static_cast<size_t>(doubles[address])]);
  return tag & DoubleCell ? doubles[address] : ints[address];
}

int32_t Memory::getIntByTag(int64_t address) const { return wrapToInt(getByTag(address)); }

void Memory::setAs(int64_t address, double value, CellKind kind) {
  if (tags[address] & VariableCell) {
    if (setVariable(atto_variables[static_cast<size_t>(doubles[address])], value))
      return;
    abandonSpeculation();
  }
  uint8_t old = tags[address];
  if (old & FrozenCell)
    dropNotesOn(address);
  tags[address] = (old & ~(kindTags | FrozenCell)) | tagOf(kind);
  atto_cell_epoch += (old & kindTags) != tagOf(kind);
  ints[address] = kind == CellKind::Int ? static_cast<int32_t>(value) : notAnInt;
  if (kind == CellKind::Single)
    singles[address] = static_cast<float>(value);
  else if (kind == CellKind::Double)
    doubles[address] = value;
}

bool Memory::convert(int64_t address, CellKind kind) {
  if (tags[address] & ~kindTags)
    return false;
  double value = get(address);
  if (!fitsKind(value, kind))
    return false;
  setAs(address, value, kind);
  return true;
}

void Memory::freeze(int64_t address, int32_t cells, int64_t note) {
  for (int64_t cell = address; cell < address + cells; ++cell) {
    if (tags[cell] & FrozenCell)
      continue;
    if ((tags[cell] & (kindTags | VariableCell)) && !convert(cell, CellKind::Int))
      return;
    ++atto_cell_epoch;
    tags[cell] |= FrozenCell;
    doubles[cell] = 0;
  }
  doubles[address] = std::bit_cast<double>(note);
}

void Memory::dropNotesOn(int64_t address) {
  for (int64_t cell = address; cell >= 0 && cell > address - longestFrozenRecord; --cell)
    if (tags[cell] & FrozenCell)
      doubles[cell] = 0;
}

std::false_type Memory::failToRead(int64_t address) const {
  return fail("cannot read address %lld: memory has %d cells",
              static_cast<long long>(contains(address) ? count : address), count);
}

bool Memory::prepareStoreSlowly(int64_t address, int64_t cells) {
  if (cells <= 0)
    return true;
  if (address < 0)
    return fail("cannot store at address %lld", static_cast<long long>(address));

  int64_t end = std::min<int64_t>(address + cells, count);
  uint8_t found = address < end ? tagsOf(address, end - address) : 0;
  if (((found & (CompiledCell | VariableCell)) && compiledCodeIsRunning) ||
      !extend(address + cells))
    return false;
  if (found & CompiledCell)
    suspectCompiledCells(static_cast<int32_t>(address), static_cast<int32_t>(end));
  if (found & decodedTags)
    dropDecoded(static_cast<int32_t>(address), static_cast<int32_t>(end));
  return true;
}

void Memory::dropDecoded(int32_t begin, int32_t end) {
  code->drop(begin, end);
  for (int32_t cell = begin; cell < end; ++cell)
    tags[cell] &= ~decodedTags;
}

bool Memory::write(int32_t address, double value) {
  uint8_t tag = tags[address];
  if ((tag & (CompiledCell | decodedTags)) &&
      std::bit_cast<uint64_t>(get(address)) == std::bit_cast<uint64_t>(value))
    return true;
  if ((tag & (CompiledCell | VariableCell)) && compiledCodeIsRunning)
    return false;
  if (tag & CompiledCell)
    invalidateCodeAt(address);
  set(address, value);
  if ((tag & DecodedCell) || ((tag & IntOperandCell) && ints[address] == notAnInt))
    dropDecoded(address, address + 1);
  return true;
}

int32_t *Memory::overwriteInts(int64_t address, int64_t cells) {
  uint8_t found = cells > 0 ? tagsOf(address, cells) : 0;
  if (found & VariableCell)
    abandonSpeculation();
  if (found != 0 && (tags[address] & FrozenCell))
    dropNotesOn(address);
  if (found != 0) {
    ++atto_cell_epoch;
    std::for_each_n(tags + address, cells, [](uint8_t &tag) { tag &= ~(kindTags | FrozenCell); });
  }
  return ints + address;
}

void Memory::fill(int64_t address, int64_t cells, int32_t value) {
  uint8_t found = cells > 0 ? tagsOf(address, cells) : 0;
  if (found & VariableCell) {
    for (int64_t index = 0; index < cells; ++index)
      setInt(address + index, value);
  } else {
    std::fill_n(found == 0 ? ints + address : overwriteInts(address, cells), cells, value);
  }
}

void Memory::refill(int64_t address, int64_t cells, int32_t value) {
  if (cells > 0 && tags[address] == SingleCell && fitsKind(value, CellKind::Single) &&
      std::memcmp(tags + address, tags + address + 1, cells - 1) == 0)
    std::fill_n(singles + address, cells, static_cast<float>(value));
  else
    fill(address, cells, value);
}

void Memory::copy(int64_t to, const Memory &source, int64_t from, int64_t cells) {
  if (cells <= 0)
    return;
  uint8_t copied = source.tagsOf(from, cells);
  uint8_t all = copied | tagsOf(to, cells);
  if (all & ~kindTags) {
    for (int64_t done = 0; done < cells; ++done) {
      int64_t index = to > from ? cells - 1 - done : done;
      set(to + index, source.get(from + index));
    }
    return;
  }
  auto move = [&](auto *array, const auto *sourceArray) {
    std::memmove(array + to, sourceArray + from, cells * sizeof *array);
  };
  move(ints, source.ints);
  if (copied & SingleCell)
    move(singles, source.singles);
  if (copied & DoubleCell)
    move(doubles, source.doubles);
  if (all != 0 && std::memcmp(tags + to, source.tags + from, cells) != 0) {
    move(tags, source.tags);
    ++atto_cell_epoch;
  }
}

} // namespace attort::atto24
