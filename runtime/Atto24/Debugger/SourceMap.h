// Where thread 0's cells came from in the source, for errors and the debugger.
#pragma once

#include <cstdint>

namespace attort::atto24 {

struct SourcePlace {
  const char *file;
  int32_t line;
};

/// Line 0 of the main file if no statement laid that cell.
SourcePlace placeOf(int32_t address);

struct Label {
  const char *name; ///< Null if there is none.
  int32_t address;
};

/// The nearest label at or before an address in the image.
Label labelBefore(int32_t address);
/// The address of the first label with that name, or -1.
int32_t findLabel(const char *name);

} // namespace attort::atto24
