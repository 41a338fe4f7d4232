// The program's standard input, as text.
#pragma once

#include "Common/TextReader.h"

namespace attort {

extern TextReader standardInput;

inline int readByte() { return standardInput.read(); }
inline int peekByte() { return standardInput.peek(); }

/// Writes to standard error if standard input is a terminal and nothing typed is left to read.
void prompt(const char *text);

} // namespace attort
