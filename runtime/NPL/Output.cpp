// What NPL's `out` and `hlt` print.

#include "Common/Output.h"

#include "Common/Entries.h"

using namespace attort;

void atto_npl_print_hex(int32_t byte) {
  constexpr const char *digits = "0123456789abcdef";
  printByte(digits[byte / 16]);
  printByte(digits[byte % 16]);
}

void atto_npl_print_exit_code(int32_t byte) {
  printText("Program exit with code: 0x");
  atto_npl_print_hex(byte);
  printByte('\n');
}
