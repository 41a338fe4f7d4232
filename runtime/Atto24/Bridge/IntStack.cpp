#include "Atto24/Bridge/IntStack.h"

#include "Atto24/State/DataStack.h"

#include <algorithm>

int64_t *atto_stack_ints;

namespace attort::atto24 {

void IntStack::open() {
  int32_t deepest = std::max(atto_stack_count - depth, 0);
  for (hidden = atto_stack_count; hidden > deepest; --hidden) {
    double &value = atto_stack_values[hidden - 1];
    if (kindFor(value) != CellKind::Int)
      break;
    auto whole = static_cast<int64_t>(value);
    __builtin_memcpy(&value, &whole, sizeof whole);
  }
  atto_stack_ints = reinterpret_cast<int64_t *>(atto_stack_values + hidden);
  atto_stack_count -= hidden;
  atto_stack_room -= hidden;
}

void IntStack::close() const {
  atto_stack_count += hidden;
  for (int32_t index = hidden; index < atto_stack_count; ++index) {
    int64_t whole = 0;
    __builtin_memcpy(&whole, atto_stack_values + index, sizeof whole);
    atto_stack_values[index] = static_cast<double>(whole);
  }
}

void IntStack::note(DeoptReason reason) {
  depth = reason == DeoptReason::Stack ? std::min(4 * depth, DataStack::limit) : leastDepth;
}

} // namespace attort::atto24
