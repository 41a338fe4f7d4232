// A growing array for a runtime that links no C++ library. Growth says whether it worked, because
// running out of memory must be an error like any other.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <span>
#include <type_traits>

namespace attort {

/// It has no destructor, so that a global one costs nothing at start or exit: call release().
template <typename T> class Vector {
  static_assert(std::is_trivially_copyable_v<T>, "realloc moves the items");

public:
  size_t size() const { return count; }
  bool empty() const { return count == 0; }
  T *data() const { return items; }
  T *begin() const { return items; }
  T *end() const { return items + count; }
  T &back() const { return items[count - 1]; }
  T &operator[](size_t index) const { return items[index]; }

  /// Whether that many more items can be pushed without growing.
  bool hasRoom(size_t more = 1) const { return more <= capacity - count; }
  [[nodiscard]] bool makeRoom(size_t more = 1) { return hasRoom(more) || grow(more); }
  void pushInRoom(const T &item) { items[count++] = item; }

  [[nodiscard]] bool push(T item) {
    if (!makeRoom())
      return false;
    pushInRoom(item);
    return true;
  }

  [[nodiscard]] bool append(std::span<const T> more) {
    if (!makeRoom(more.size()))
      return false;
    std::copy(more.begin(), more.end(), end());
    count += more.size();
    return true;
  }

  /// New items are copies of `fill`.
  [[nodiscard]] bool resize(size_t size, T fill = {}) {
    if (size > count) {
      if (!makeRoom(size - count))
        return false;
      std::fill(end(), items + size, fill);
    }
    count = size;
    return true;
  }

  /// Takes as its items the first `size` in its room, whoever wrote them.
  void setSize(size_t size) { count = size; }
  T pop() { return items[--count]; }
  void clear() { count = 0; }

  void erase(T *first, T *last) {
    std::copy(last, end(), first);
    count -= last - first;
  }

  void release() {
    std::free(static_cast<void *>(items));
    *this = {};
  }

private:
  [[gnu::noinline]] bool grow(size_t more) {
    if (more > PTRDIFF_MAX / sizeof(T) - count)
      return false;
    size_t wanted = std::max({count + more, capacity * 2, size_t{8}});
    void *moved = std::realloc(static_cast<void *>(items), wanted * sizeof(T));
    if (!moved)
      return false;
    items = static_cast<T *>(moved);
    capacity = wanted;
    return true;
  }

  T *items = nullptr;
  size_t count = 0;
  size_t capacity = 0;
};

} // namespace attort
