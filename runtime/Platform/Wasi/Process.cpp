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

/// Half of the smallest stack of the usual hosts, which is that of a worker in Chromium.
size_t stackBytes() { return size_t{250} << 10; }

/// Memory is real once it is asked for.
size_t spareAddressSpace() { return size_t{4} << 20; }

} // namespace attort::platform
