// The array.* calls.
//
// An array is a record of ordinary cells, which programs also write directly. So every call takes
// the fields from memory afresh, and trusts none of them.
//
//     static:   0, capacity, length, elements...
//     dynamic:  1, capacity, address of the body     the body:  length, elements...

#include "Atto24/Bridge/Speculation.h"
#include "Atto24/Library/Calls.h"
#include "Atto24/Library/Printing.h"
#include "Common/Output.h"

namespace attort::atto24 {
namespace {

constexpr int32_t fieldCount = Body + 1;

struct Array {
  /// Takes the fields of the record.
  [[nodiscard]] bool open(const Memory &memory, int32_t address) {
    if (!memory.canRead(address, Body))
      return false;
    record = address;
    isDynamic = memory.getInt(address + IsDynamic) != 0;
    capacity = memory.getInt(address + Capacity);
    body = address + Body;
    if (isDynamic) {
      if (!memory.canRead(body))
        return false;
      body = memory.getInt(body);
    }
    return true;
  }

  /// The usual case, in code that calls nothing: the fields are ints, and the body is in memory.
  /// It gives false, with no message, for any other.
  [[nodiscard]] bool openPlain(const Memory &memory, int32_t address) {
    if (!memory.contains(address, fieldCount))
      return false;
    const int32_t *fields = memory.ints + address;
    capacity = fields[Capacity];
    body = fields[IsDynamic] == 0 ? address + Body : fields[Body];
    return fields[IsDynamic] != notAnInt && (capacity | body) >= 0 &&
           body + capacity < memory.size();
  }

  bool isIndex(int32_t index) const { return index >= 0 && index < capacity; }

  /// Takes the length too, and checks that all of the array can be used.
  [[nodiscard]] bool openWhole(const Memory &memory, int32_t address) {
    if (!open(memory, address) || !memory.canRead(body))
      return false;
    length = memory.getInt(body);
    if (length < 0 || length > capacity)
      return fail("the array at address %d has length %d and capacity %d", address, length,
                  capacity);
    return memory.canRead(element(0), capacity);
  }

  /// Checks an element that array.get or array.set names.
  [[nodiscard]] bool holds(const Memory &memory, int32_t index) const {
    if (!isIndex(index))
      return fail("index %d is out of range: the array's capacity is %d", index, capacity);
    return memory.canRead(element(index));
  }

  int64_t element(int32_t index) const { return body + 1 + index; }

  int32_t record = 0;
  bool isDynamic = false;
  int32_t capacity = 0;
  int32_t length = 0;
  int64_t body = 0;
};

/// Leaves the note by which speculative code finds the elements for itself.
void freezeFields(int32_t record) {
  Memory &memory = caller->memory;
  if (!isSpeculating || callerIsGuest() || memory.hasNote(record))
    return;
  Array array;
  if (memory.contains(record, fieldCount) && array.open(memory, record) && array.capacity >= 0 &&
      memory.contains(array.body, int64_t{array.capacity} + 1))
    memory.freeze(record, array.isDynamic ? fieldCount : Body,
                  int64_t{array.capacity} << arrayCapacityShift | array.element(0));
}

bool checkRange(int32_t start, int32_t end, const char *what, int32_t limit) {
  return (start >= 0 && start <= end && end <= limit) ||
         fail("the range from %d to %d is not within the array's %s, %d", start, end, what, limit);
}

/// Gives its address, or 0.
int32_t makeStatic(int32_t capacity, int32_t length) {
  int32_t record = caller->heap.allocate(int64_t{capacity} + fieldCount, BlockKind::Array);
  if (record != 0) {
    caller->memory.setInt(record + Capacity, capacity);
    caller->memory.setInt(record + Body, length);
    freezeFields(record);
  }
  return record;
}

bool makeSlice(const Array &array, int32_t start, int32_t end, int32_t &result) {
  int32_t record = makeStatic(end - start, end - start);
  if (record == 0)
    return false;
  caller->memory.copy(record + fieldCount, caller->memory, array.element(start), end - start);
  result = record;
  return true;
}

/// Readies the length, and the elements from `start` up to `end`.
bool prepareChange(Memory &memory, const Array &array, int32_t start, int32_t end) {
  return memory.prepareStore(array.body) && memory.prepareStore(array.element(start), end - start);
}

void removeElements(Memory &memory, const Array &array, int32_t start, int32_t end) {
  int32_t length = array.length - (end - start);
  memory.copy(array.element(start), memory, array.element(end), array.length - end);
  memory.fill(array.element(length), end - start, 0);
  memory.setInt(array.body, length);
}

/// Moves a dynamic array to a new body, prepared for stores, in which it can reach that length.
bool grow(Memory &memory, Array &array, int32_t length) {
  auto capacity = static_cast<int32_t>(std::bit_ceil<uint32_t>(length + array.capacity));
  if (!memory.prepareStore(array.record + Capacity, fieldCount - Capacity))
    return false;
  int32_t body = caller->heap.allocate(capacity + 1, BlockKind::ArrayBody);
  if (body == 0)
    return false;
  memory.copy(body, memory, array.body, array.capacity + 1);
  caller->heap.freeByAddress(static_cast<int32_t>(array.body), BlockKind::ArrayBody);
  memory.setInt(array.record + Capacity, capacity);
  memory.setInt(array.record + Body, body);
  freezeFields(array.record);
  array.capacity = capacity;
  array.body = body;
  return true;
}

bool insertElements(Memory &memory, Array &array, int32_t index, int32_t from) {
  Array source;
  if (!source.openWhole(memory, from))
    return false;
  if (!array.isDynamic)
    return fail("the array at address %d is static, and cannot grow", array.record);
  if (index < 0 || index > array.length)
    return fail("index %d is out of range: the array's length is %d", index, array.length);

  // The source may be this very array, whose elements are about to move.
  static Vector<double> elements;
  elements.clear();
  if (!elements.makeRoom(source.length))
    return failForLackOfMemory();
  for (int32_t offset = 0; offset < source.length; ++offset)
    elements.pushInRoom(memory.get(source.element(offset)));

  int32_t length = array.length + source.length;
  if (length >= array.capacity ? !grow(memory, array, length)
                               : !prepareChange(memory, array, index, length))
    return false;
  memory.copy(array.element(index + source.length), memory, array.element(index),
              array.length - index);
  for (double element : elements)
    memory.set(array.element(index++), element);
  memory.setInt(array.body, length);
  return true;
}

[[gnu::noinline]] int32_t pushSlowly(int32_t address, double value) {
  Memory &memory = caller->memory;
  Array array;
  if (!array.openWhole(memory, address))
    return false;
  int32_t length = array.length + 1;
  if (!array.isDynamic && length > array.capacity)
    return fail("the array is full: it is static, and its capacity is %d", array.capacity);
  if (array.isDynamic && length >= array.capacity
          ? !grow(memory, array, length)
          : !prepareChange(memory, array, array.length, length))
    return false;
  memory.set(array.element(array.length), value);
  memory.setInt(array.body, length);
  return true;
}

[[gnu::noinline]] int32_t measureSlowly(int32_t address, int32_t &result) {
  const Memory &memory = caller->memory;
  Array array;
  if (!array.open(memory, address) || !memory.canRead(array.body))
    return false;
  result = memory.getInt(array.body);
  return true;
}

[[gnu::noinline]] int32_t setSlowly(int32_t address, int32_t index, double value) {
  Memory &memory = caller->memory;
  Array array;
  return array.open(memory, address) && array.holds(memory, index) &&
         memory.write(static_cast<int32_t>(array.element(index)), value);
}

[[gnu::noinline]] int32_t getSlowly(int32_t address, int32_t index, double &result) {
  const Memory &memory = caller->memory;
  Array array;
  if (!array.open(memory, address) || !array.holds(memory, index))
    return false;
  result = memory.get(array.element(index));
  return true;
}

} // namespace

extern "C" int32_t atto24_array_new(int32_t capacity, int32_t &result) {
  if (capacity < 0)
    return fail("the capacity is negative: %d", capacity);
  int32_t record = makeStatic(capacity, 0);
  if (record == 0)
    return false;
  result = record;
  return true;
}

extern "C" int32_t atto24_array_dynamic_new(int32_t wanted, int32_t &result) {
  auto capacity = static_cast<int64_t>(std::bit_ceil(uint64_t(std::max(wanted, 8)) + 1));
  Heap &heap = caller->heap;
  int32_t body = heap.allocate(capacity + 1, BlockKind::ArrayBody);
  if (body == 0)
    return false;
  int32_t record = heap.allocate(fieldCount, BlockKind::Array);
  if (record == 0) {
    heap.freeByAddress(body, BlockKind::ArrayBody);
    return false;
  }
  caller->memory.setInt(record + IsDynamic, 1);
  caller->memory.setInt(record + Capacity, static_cast<int32_t>(capacity));
  caller->memory.setInt(record + Body, body);
  freezeFields(record);
  result = record;
  return true;
}

extern "C" int32_t atto24_array_get_body(int32_t address, int32_t &result) {
  Array array;
  if (!array.open(caller->memory, address))
    return false;
  result = static_cast<int32_t>(array.body);
  return true;
}

extern "C" int32_t atto24_array_capacity(int32_t address, int32_t &result) {
  Array array;
  if (!array.open(caller->memory, address))
    return false;
  result = array.capacity;
  return true;
}

extern "C" int32_t atto24_array_data(int32_t address, int32_t &result) {
  Array array;
  if (!array.open(caller->memory, address))
    return false;
  result = static_cast<int32_t>(array.element(0));
  return true;
}

extern "C" int32_t atto24_array_length(int32_t address, int32_t &result) {
  freezeFields(address);
  const Memory &memory = caller->memory;
  Array array;
  if (!array.openPlain(memory, address) || memory.ints[array.body] == notAnInt) [[unlikely]]
    return measureSlowly(address, result);
  result = memory.ints[array.body];
  return true;
}

extern "C" int32_t atto24_array_push(int32_t address, double value) {
  freezeFields(address);
  Memory &memory = caller->memory;
  Array array;
  if (array.openPlain(memory, address) && memory.tags[array.body] == 0) [[likely]] {
    if (int32_t length = memory.ints[array.body];
        length >= 0 && length < array.capacity - 1 && memory.tags[array.element(length)] == 0) {
      memory.ints[array.body] = length + 1;
      memory.set(array.element(length), value);
      return true;
    }
  }
  return pushSlowly(address, value);
}

extern "C" int32_t atto24_array_pop(int32_t address, int32_t index, double &result) {
  freezeFields(address);
  Memory &memory = caller->memory;
  Array array;
  if (!array.openWhole(memory, address))
    return false;
  if (index < 0 || index >= array.length)
    return fail("index %d is out of range: the array's length is %d", index, array.length);
  if (!prepareChange(memory, array, index, array.length))
    return false;
  result = memory.get(array.element(index));
  removeElements(memory, array, index, index + 1);
  return true;
}

extern "C" int32_t atto24_array_slice(int32_t address, int32_t start, int32_t end,
                                      int32_t &result) {
  Array array;
  return array.openWhole(caller->memory, address) &&
         checkRange(start, end, "capacity", array.capacity) && makeSlice(array, start, end, result);
}

extern "C" int32_t atto24_array_splice(int32_t address, int32_t start, int32_t end,
                                       int32_t &result) {
  Memory &memory = caller->memory;
  Array array;
  if (!array.openWhole(memory, address) || !checkRange(start, end, "length", array.length) ||
      !prepareChange(memory, array, start, array.length) || !makeSlice(array, start, end, result))
    return false;
  removeElements(memory, array, start, end);
  return true;
}

extern "C" int32_t atto24_array_insert(int32_t address, int32_t index, int32_t from) {
  Array array;
  return array.openWhole(caller->memory, address) &&
         insertElements(caller->memory, array, index, from);
}

extern "C" int32_t atto24_array_concat(int32_t address, int32_t from) {
  Array array;
  return array.openWhole(caller->memory, address) &&
         insertElements(caller->memory, array, array.length, from);
}

extern "C" int32_t atto24_array_print(int32_t address) {
  const Memory &memory = caller->memory;
  Array array;
  if (!array.openWhole(memory, address))
    return false;
  printByte('[');
  for (int32_t index = 0; index < array.length; ++index) {
    if (index != 0)
      printText(", ");
    printNumber(memory.get(array.element(index)));
  }
  printText("]\n");
  return true;
}

extern "C" int32_t atto24_array_set(int32_t address, int32_t index, double value) {
  freezeFields(address);
  Memory &memory = caller->memory;
  Array array;
  if (!array.openPlain(memory, address) || !array.isIndex(index) ||
      (memory.tags[array.element(index)] & ~kindTags)) [[unlikely]]
    return setSlowly(address, index, value);
  memory.set(array.element(index), value);
  return true;
}

extern "C" int32_t atto24_array_get(int32_t address, int32_t index, double &result) {
  freezeFields(address);
  const Memory &memory = caller->memory;
  Array array;
  if (!array.openPlain(memory, address) || !array.isIndex(index)) [[unlikely]]
    return getSlowly(address, index, result);
  result = memory.get(array.element(index));
  return true;
}

extern "C" int32_t atto24_array_free(int32_t address) {
  caller->heap.freeByAddress(address, BlockKind::Array);
  return true;
}

extern "C" int32_t atto24_array_dynamic_free(int32_t address) {
  const Memory &memory = caller->memory;
  if (memory.contains(address, fieldCount) && memory.getInt(address + IsDynamic) != 0)
    caller->heap.freeByAddress(memory.getInt(address + Body), BlockKind::ArrayBody);
  return atto24_array_free(address);
}

} // namespace attort::atto24
