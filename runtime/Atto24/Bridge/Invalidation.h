// Compiled functions go out of date when the cells that they were made from change. They are then
// invalidated for good, and threaded code runs in their place.
#pragma once

#include <cstdint>

namespace attort::atto24 {

/// Marks the watched cells of thread 0 as Compiled. False if there is no memory for that.
[[nodiscard]] bool watchCompiledCells();

bool isInvalid(int32_t function);
bool hasCodeChanged();

/// A Compiled cell is changing.
void invalidateCodeAt(int32_t address);

/// A system call is about to store to these cells, and may change those that are Compiled.
void suspectCompiledCells(int32_t begin, int32_t end);
/// That call is over.
void invalidateChangedCode();

} // namespace attort::atto24
