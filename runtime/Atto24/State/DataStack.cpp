// The data stack's array starts small, so that a program starts quickly. After that it is as large
// as it can ever be where address space is free, and otherwise doubles as it fills.

#include "Atto24/State/DataStack.h"

#include "Atto24/State/Failure.h"
#include "Platform/Process.h"

#include <algorithm>
#include <cstdlib>

double *atto_stack_values;
int32_t atto_stack_count;

namespace attort::atto24 {

bool DataStack::grow(int32_t values) {
  if (values > limit - size())
    return fail("the data stack is full: it holds %d values", limit);
  size_t least = std::min(std::max(size() + values, capacity * 2), limit);
  constexpr size_t firstCapacity = 4096;
  size_t wanted = std::clamp<size_t>(
      capacity == 0 ? firstCapacity : platform::spareAddressSpace() / 64, least, limit);
  auto *array = static_cast<double *>(std::malloc(wanted * sizeof(double)));
  if (!array) {
    wanted = least;
    array = static_cast<double *>(std::malloc(wanted * sizeof(double)));
  }
  if (!array)
    return failForLackOfMemory();

  int32_t newGapEnd = static_cast<int32_t>(wanted) - above();
  std::copy_n(atto_stack_values, atto_stack_count, array);
  std::copy_n(atto_stack_values + gapEnd, above(), array + newGapEnd);
  std::free(atto_stack_values);
  atto_stack_values = array;
  gapEnd = newGapEnd;
  capacity = static_cast<int32_t>(wanted);
  return true;
}

} // namespace attort::atto24
