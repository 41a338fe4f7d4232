// AT2's `draw`, for a value that only the run can tell to be a text or a number.

#include "Common/Entries.h"
#include "Common/Output.h"

using namespace attort;

void atto_at2_draw(const char *texts, int32_t text, int32_t number) {
  if (text == 0)
    printInteger(number);
  else
    for (const char *next = texts + text; *next != '\n'; ++next)
      printByte(*next);
  printByte('\n');
}
