// The data stack, which all threads share.
//
// A push inserts at a cursor, so the stack is a gap buffer: the values below the gap lie at the
// start of an array and those above it at the end. The gap moves only when a push or a pop is made
// somewhere else, so moving the cursor alone is free. Compiled code pushes and pops below the gap
// by itself, through atto_stack_values and atto_stack_count.
#pragma once

#include "abi/Bridge.h"

#include <cstdint>

namespace attort::atto24 {

class DataStack {
public:
  static constexpr int32_t limit = 1 << 24;

  int32_t size() const { return atto_stack_count + above(); }
  int32_t above() const { return capacity - gapEnd; }
  int32_t gap() const { return gapEnd - atto_stack_count; }
  /// Counted from the bottom.
  double operator[](int32_t index) const {
    return atto_stack_values[index < atto_stack_count ? index : index + gap()];
  }

  /// Moves the gap to the cursor, unless that is outside 0...size.
  bool seek(int32_t cursor) {
    if (cursor == atto_stack_count) [[likely]]
      return true;
    if (static_cast<uint32_t>(cursor) > static_cast<uint32_t>(size()))
      return false;
    int32_t count = atto_stack_count;
    int32_t distance = gap();
    double *values = atto_stack_values;
    // Nearly every move is by a few values, where setting up a vector loop costs more than it
    // saves.
#pragma clang loop vectorize(disable) unroll(disable)
    for (; count > cursor; --count)
      values[count - 1 + distance] = values[count - 1];
#pragma clang loop vectorize(disable) unroll(disable)
    for (; count < cursor; ++count)
      values[count] = values[count + distance];
    atto_stack_count = cursor;
    gapEnd = cursor + distance;
    return true;
  }

  /// Makes sure that the gap holds that many values. It may move the array.
  [[nodiscard]] bool widenGap(int32_t values = 1) { return gap() >= values || grow(values); }

  // These work at the gap, and the pushes need room in it.
  static void pushBelow(double value) { atto_stack_values[atto_stack_count++] = value; }
  void pushAbove(double value) { atto_stack_values[--gapEnd] = value; }
  static double popBelow() { return atto_stack_values[--atto_stack_count]; }

private:
  bool grow(int32_t values);

  int32_t gapEnd = 0;
  int32_t capacity = 0;
};

inline DataStack dataStack;

} // namespace attort::atto24
