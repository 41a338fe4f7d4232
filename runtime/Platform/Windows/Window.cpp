// Finds SDL2 on Windows.
#include "Platform/SdlWindow.h"

#include <windows.h>

namespace attort::platform {

Window *openWindow(const char *title, const char *&whyNot) {
  static HMODULE library = nullptr;
  if (!library)
    library = LoadLibraryW(L"SDL2.dll");
  if (!library) {
    whyNot = "SDL2.dll cannot be loaded; put the 64-bit one from libsdl.org beside the program";
    return nullptr;
  }
  auto findFunction = [](const char *name) {
    return reinterpret_cast<void *>(GetProcAddress(library, name));
  };
  return openSdlWindow(findFunction, title, whyNot);
}

} // namespace attort::platform
