// On Linux the kernel keeps the current folder.

#include "Platform/Files.h"

#include <unistd.h>

namespace attort::platform {

bool changeFolder(const char *path) { return startFolder() && chdir(path) == 0; }

} // namespace attort::platform
