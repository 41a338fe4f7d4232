// The debugger that `bp` stops in. It is part of every Atto-24 program.
#pragma once

namespace attort::atto24 {

/// Reads commands from standard input, until one lets the program run freely.
void runDebugger();

} // namespace attort::atto24
