// The program's standard output, buffered, and its messages on standard error.
//
// The buffer is flushed when it is full, at each newline that goes to a terminal, before any
// message or input, at exit and on Ctrl-C. A write that fails ends the program.
#pragma once

#include <cstdarg>
#include <cstdint>
#include <string_view>

namespace attort {

void printByte(uint8_t byte);
void printText(std::string_view text);
void printInteger(int64_t value);
void flushOutput();

/// Flushes standard output, then writes to standard error.
[[gnu::format(printf, 1, 2)]] void printMessage(const char *format, ...);
[[gnu::format(printf, 1, 0)]] void printMessageList(const char *format, va_list arguments);

/// Called once, before anything is printed.
void startOutput();

} // namespace attort
