// How much a source may ask of the compiler. Each limit is far above any real program, and is there
// so that a mistake gets a quick, clear error before it takes all the time or memory there is.
// docs/diagnostics.md lists them for users.
#pragma once

#include <cstddef>

namespace attoc::limits {

/// All the source files of one program together.
constexpr size_t sourceBytes = size_t{16} << 20;
/// Any file that is read. The largest Atto-24 image is just under this.
constexpr size_t fileBytes = size_t{512} << 20;
/// The files of one program.
constexpr size_t files = 10000;
/// Brackets within brackets, and defines within defines.
constexpr size_t nesting = 100000;

/// How many of each are shown.
constexpr size_t errors = 20;
constexpr size_t warnings = 100;
/// The includes, or the defines, that led to one of them.
constexpr size_t trail = 10;

} // namespace attoc::limits
