// Finds SDL2 on Linux.
#include "Platform/SdlWindow.h"

#include <cstdlib>
#include <dlfcn.h>

/// The linker defines it only in a dynamically linked executable.
[[gnu::weak]] extern const char dynamicSection asm("_DYNAMIC");

namespace attort::platform {

Window *openWindow(const char *title, const char *&whyNot) {
  // A static executable can load SDL2, but then crashes: it has two copies of the C library.
  if (!&dynamicSection) {
    whyNot = "this program is linked statically, so it cannot load SDL2; build it with -dynamic";
    return nullptr;
  }
  static void *library = nullptr;
  if (!library)
    library = dlopen("libSDL2-2.0.so.0", RTLD_LAZY);
  if (!library) {
    whyNot = "SDL2 cannot be loaded; install it (on Debian, the package libsdl2-2.0-0)";
    return nullptr;
  }
  // Without this variable there is no Wayland, whose library would print errors about that.
  setenv("XDG_RUNTIME_DIR", "/dev/null", /*replace=*/0);
  return openSdlWindow([](const char *name) { return dlsym(library, name); }, title, whyNot);
}

} // namespace attort::platform
