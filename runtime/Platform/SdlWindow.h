// The window on the platforms that have SDL2. Each of them loads the library in its own way.
#pragma once

#include "Platform/Window.h"

namespace attort::platform {

/// As openWindow. `findFunction` gives the address of a function of the loaded library, or null.
Window *openSdlWindow(void *(*findFunction)(const char *name), const char *title,
                      const char *&whyNot);

} // namespace attort::platform
