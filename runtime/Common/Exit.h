// The ways in which a program ends.
#pragma once

#include <cstdint>

namespace attort {

constexpr int runtimeErrorStatus = 70;
/// Nobody reads standard output any more. A shell gives this status to a tool ended by SIGPIPE.
constexpr int closedPipeStatus = 141;

/// Flushes output, and ends with status 0.
[[noreturn]] void exitProgram();

/// Flushes output and writes "FILE:LINE: runtime error: MESSAGE" to standard error.
[[gnu::format(printf, 3, 4)]] void reportError(const char *file, int32_t line, const char *format,
                                               ...);

/// Reports an error, and ends with runtimeErrorStatus.
[[noreturn, gnu::format(printf, 3, 4)]] void fatalErrorAt(const char *file, int32_t line,
                                                          const char *format, ...);
/// The same for an error that belongs to no line: it is given as line 0 of the main file.
[[noreturn, gnu::format(printf, 1, 2)]] void fatalError(const char *format, ...);

} // namespace attort
