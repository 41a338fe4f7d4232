// The calls that print and sleep.

#include "Atto24/Library/Printing.h"

#include "Atto24/Debugger/Inspect.h"
#include "Atto24/Library/Calls.h"
#include "Common/Output.h"
#include "Platform/Process.h"

#include <cmath>
#include <cstdio>

namespace attort::atto24 {

void printNumber(double value) {
  constexpr double firstWithExponent = 1e6;
  if (std::fabs(value) < firstWithExponent) {
    auto whole = static_cast<int32_t>(value);
    if (whole == value && (whole != 0 || !std::signbit(value))) {
      printInteger(whole);
      return;
    }
  }
  char text[32] = "nan";
  if (!std::isnan(value))
    std::snprintf(text, sizeof text, "%g", value);
  printText(text);
}

extern "C" int32_t atto24_io_print_num(double value) {
  printNumber(value);
  return true;
}

extern "C" int32_t atto24_io_print_ascii(double value) {
  if (!(value >= 0 && value <= UINT8_MAX))
    return fail("%s is outside the range of a byte, 0 to 255", spell(value).data());
  printByte(static_cast<uint8_t>(value));
  return true;
}

extern "C" int32_t atto24_io_print_str(int32_t address) {
  const Memory &memory = caller->memory;
  for (; memory.contains(address) && memory.getInt(address) != 0; ++address)
    printByte(memory.getByte(address));
  return true;
}

extern "C" int32_t atto24_thread_sleep(int32_t milliseconds) {
  flushOutput();
  platform::sleepNanoseconds(std::max<int64_t>(milliseconds, 0) * 1'000'000);
  return true;
}

} // namespace attort::atto24
