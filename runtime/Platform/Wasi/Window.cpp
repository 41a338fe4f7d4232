// The window of a program in a web page (lib/Driver/Page).
//
// The page offers it as a device, and names its descriptor in ATTO_PAGE_WINDOW. So the executable
// imports nothing beyond WASI, and the same one runs on any WASI host.
//
//     write 1 byte     opens the window if it is 1, and closes it if it is 0
//     write a Picture  shows it
//     read 2 bytes     gives WindowInput's keys and otherKeys
#include "Platform/Window.h"

#include "Platform/Process.h"

#include <cstdlib>
#include <unistd.h>

namespace attort::platform {
namespace {

class PageWindow final : public Window {
public:
  bool open(int descriptor) {
    device = descriptor;
    return setOpen(true);
  }

  void show(const Picture &picture) override { ::write(device, picture.data(), sizeof picture); }

  WindowInput takeInput() override {
    std::array<uint8_t, 2> bytes = {};
    ::read(device, bytes.data(), bytes.size());
    return {.keys = bytes[0], .otherKeys = bytes[1]};
  }

  void close() override { setOpen(false); }

private:
  bool setOpen(bool isOpen) const { return ::write(device, &isOpen, 1) == 1; }

  int device = 0;
};

constinit PageWindow pageWindow;

} // namespace

Window *openWindow(const char * /*title*/, const char *&whyNot) {
  const char *descriptor = getVariable("ATTO_PAGE_WINDOW");
  if (descriptor && pageWindow.open(std::atoi(descriptor)))
    return &pageWindow;
  whyNot = "WebAssembly has one only in a web page; build the program with -o NAME.html";
  return nullptr;
}

} // namespace attort::platform
