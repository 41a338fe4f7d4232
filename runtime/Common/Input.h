// The program's standard input, as bytes. Output is flushed whenever the program has to wait.
#pragma once

namespace attort {

constexpr int endOfInput = -1;

/// The next byte, or endOfInput from then on.
int readByte();
/// The same, and it stays the next.
int peekByte();

/// Writes to standard error if standard input is a terminal and nothing typed is left to read.
void prompt(const char *text);

} // namespace attort
