// What every compiled program defines for the runtime.
#pragma once

#include <cstdint>

extern "C" {

/// The program. It ends with status 0 when this returns.
void atto_main();

/// The name of its main source file.
extern const char atto_source_name[];

/// Not 0 if its functions call each other without bound, and so need a deep native stack.
extern const int32_t atto_is_recursive;

/// The runtime defines a stack of calls in memory, for where native calls will not do.
extern int64_t *atto_call_words;
extern int32_t atto_call_height;
extern int32_t atto_call_room;
}
