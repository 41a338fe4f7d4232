// The functions that compiled code calls, declared from the table that the compiler reads too.
#pragma once

#include "abi/Cells.h"

#include <cstdint>

#define ATTO_BEHAVIOUR_NoReturn [[noreturn]]
#define ATTO_BEHAVIOUR_Pure
#define ATTO_BEHAVIOUR_Reads
#define ATTO_BEHAVIOUR_Quiet
#define ATTO_BEHAVIOUR_Any

extern "C" {
#define ATTO_ENTRY(Result, name, parameters, behaviour)                                            \
  ATTO_BEHAVIOUR_##behaviour Result name parameters;
#include "abi/Entries.def"
}
