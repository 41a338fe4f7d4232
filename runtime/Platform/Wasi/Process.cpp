// WASI has no signals, and its host owns the call stack.

#include "Platform/Process.h"

#include <cstdlib>
#include <unistd.h>

namespace attort::platform {

void startStreams(bool (* /*handler*/)()) {}

void endInterrupted() { std::abort(); }

void runOnStack(void (*program)(), bool /*deep*/, void (* /*onOverflow*/)()) {
  // WASI starts a program at the root of what it was given, whatever the user's folder is.
  if (const char *folder = std::getenv("PWD"))
    chdir(folder);
  program();
  std::abort();
}

/// Hosts count frames rather than bytes, and allow some 10,000: this pays for 5,000.
size_t stackBytes() { return size_t{5000} * 512; }

/// Memory is real once it is asked for.
size_t spareAddressSpace() { return size_t{4} << 20; }

} // namespace attort::platform
