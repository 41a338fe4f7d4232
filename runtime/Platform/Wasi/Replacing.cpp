// WASI cannot give a new file the mode of an old one, and has no signals.

#include "Platform/Saving.h"

namespace attort::platform {

std::optional<bool> replaceFile(const char * /*path*/, const Contents & /*contents*/) {
  return std::nullopt;
}

void holdInterrupts(bool /*hold*/) {}

} // namespace attort::platform
