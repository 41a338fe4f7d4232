// Shows the machine to a person, on standard error, for the dumps and the debugger.
#pragma once

#include <array>
#include <cstdint>

namespace attort::atto24 {

struct Thread;

using Spelling = std::array<char, 32>;

/// A whole number below 2^53 in full, any other with the fewest digits that identify it, and a
/// register cell by its register's name.
Spelling spell(double value);

/// With its label and source line, where it has them, and no newline.
void showAddress(const Thread &thread, int32_t address);
/// One line: the thread, its ip, and the instruction there.
void showPosition(const Thread &thread);
void showFlags(const Thread &thread);
void showCells(const Thread &thread, int32_t begin, int32_t end);
void showDataStack();
void showThreads();

} // namespace attort::atto24
