// The stack of calls in memory, which compiled code pushes and pops by itself.

#include "Common/Entries.h"
#include "Common/Vector.h"
#include "abi/Program.h"

int64_t *atto_call_words;
int32_t atto_call_height;
int32_t atto_call_room;

void atto_call_grow(const char *file, int32_t line, int32_t size) {
  static attort::Vector<int64_t> words;
  if (size > INT32_MAX / 4 || !words.makeRoom(size_t{2} * size))
    atto_fail(file, line, "out of memory for the calls in progress");
  atto_call_words = words.data();
  atto_call_room = 2 * size;
}
