// A window through SDL2. The library is loaded only when a program opens a window, so neither the
// build nor any other program needs it. The little of its ABI that is used is declared here; it is
// the same in every 2.x release.
#include "Platform/SdlWindow.h"

#include "Common/Environment.h"

#include <algorithm>
#include <cstdio>
#include <string_view>

namespace attort::platform {
namespace {

// The name after SDL_, the result and the parameters.
#define SDL_FUNCTIONS(F)                                                                           \
  F(Init, int, uint32_t)                                                                           \
  F(Quit, void)                                                                                    \
  F(SetHint, int, const char *, const char *)                                                      \
  F(GetError, const char *)                                                                        \
  F(GetCurrentVideoDriver, const char *)                                                           \
  F(CreateWindow, void *, const char *, int, int, int, int, uint32_t)                              \
  F(CreateRenderer, void *, void *, int, uint32_t)                                                 \
  F(DestroyRenderer, void, void *)                                                                 \
  F(RenderSetLogicalSize, int, void *, int, int)                                                   \
  F(CreateTexture, void *, void *, uint32_t, int, int, int)                                        \
  F(UpdateTexture, int, void *, const void *, const void *, int)                                   \
  F(RenderClear, int, void *)                                                                      \
  F(RenderCopy, int, void *, void *, const void *, const void *)                                   \
  F(RenderPresent, void, void *)                                                                   \
  F(StopTextInput, void)                                                                           \
  F(PollEvent, int, Event *)                                                                       \
  F(GetKeyboardState, const uint8_t *, int *)

constexpr uint32_t initVideo = 0x20;
constexpr int centred = 0x2FFF0000;
constexpr uint32_t resizableAndHighDpi = 0x2020;
constexpr uint32_t formatBgr888 = 0x16561804; // The bytes are red, green, blue and an unused one.
constexpr int streamingAccess = 1;
constexpr uint32_t quitEvent = 0x100;
constexpr uint32_t keyDownEvent = 0x300;
constexpr int scancodeCount = 512;
/// By Key. A scancode names a place on the keyboard, whatever its layout.
constexpr std::array<uint8_t, 7> scancodes = {82, 80, 81, 79, 29, 27, 40};

/// SDL_Event, as it is for a key.
struct alignas(8) Event {
  uint32_t type, timestamp, window;
  uint8_t state, isRepeat;
  uint32_t scancode;
  std::array<uint8_t, 36> rest;
};
static_assert(sizeof(Event) == 56);

struct {
#define DECLARE(name, Result, ...) Result (*name)(__VA_ARGS__);
  SDL_FUNCTIONS(DECLARE)
#undef DECLARE
} sdl;

bool bindFunctions(void *(*findFunction)(const char *)) {
  bool foundAll = true;
#define BIND(name, ...)                                                                            \
  sdl.name = reinterpret_cast<decltype(sdl.name)>(findFunction("SDL_" #name));                     \
  foundAll &= sdl.name != nullptr;
  SDL_FUNCTIONS(BIND)
#undef BIND
  return foundAll;
}

/// Without a display SDL still starts, with a driver that shows nothing.
bool startVideo() {
  sdl.SetHint("SDL_NO_SIGNAL_HANDLERS", "1"); // Ctrl-C is the runtime's.
  sdl.SetHint("SDL_RENDER_SCALE_QUALITY", "nearest");
  sdl.SetHint("SDL_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR", "0");
  if (sdl.Init(initVideo) != 0)
    return false;
  std::string_view driver = sdl.GetCurrentVideoDriver();
  return environmentText("SDL_VIDEODRIVER") || (driver != "offscreen" && driver != "dummy");
}

class SdlWindow final : public Window {
public:
  bool create(const char *title) {
    void *window = sdl.CreateWindow(title, centred, centred, 2 * screenWidth, 2 * screenHeight,
                                    resizableAndHighDpi);
    // It does not wait for the monitor, since the caller paces the frames.
    renderer = window ? sdl.CreateRenderer(window, -1, 0) : nullptr;
    if (!renderer)
      return false;
    sdl.RenderSetLogicalSize(renderer, screenWidth, screenHeight);
    sdl.StopTextInput(); // Or an input method might take Z and X for itself.
    texture = sdl.CreateTexture(renderer, formatBgr888, streamingAccess, screenWidth, screenHeight);
    return texture != nullptr;
  }

  void show(const Picture &picture) override {
    sdl.UpdateTexture(texture, nullptr, picture.data(), screenWidth * sizeof(Rgba));
    sdl.RenderClear(renderer);
    sdl.RenderCopy(renderer, texture, nullptr, nullptr);
    sdl.RenderPresent(renderer);
  }

  WindowInput takeInput() override {
    WindowInput input;
    std::array<bool, scancodeCount> held = {};
    for (Event event; sdl.PollEvent(&event);) {
      input.wantsToClose |= event.type == quitEvent;
      if (event.type == keyDownEvent && !event.isRepeat && event.scancode < scancodeCount)
        held[event.scancode] = true;
    }

    int count = 0;
    const uint8_t *keyboard = sdl.GetKeyboardState(&count);
    for (int scancode = 0; scancode < std::min(count, scancodeCount); ++scancode) {
      if (!held[scancode] && !keyboard[scancode])
        continue;
      auto named = std::ranges::find(scancodes, scancode);
      if (named != scancodes.end())
        input.press(static_cast<Key>(named - scancodes.begin()));
      else
        ++input.otherKeys;
    }
    return input;
  }

  void close() override {
    if (renderer)
      sdl.DestroyRenderer(renderer);
    renderer = nullptr;
    sdl.Quit();
  }

private:
  void *renderer = nullptr;
  void *texture = nullptr;
};

constinit SdlWindow sdlWindow;

} // namespace

Window *openSdlWindow(void *(*findFunction)(const char *), const char *title, const char *&whyNot) {
  if (!bindFunctions(findFunction)) {
    whyNot = "the SDL2 library is damaged; install it again";
    return nullptr;
  }
  if (!startVideo()) {
    whyNot = "there is no display; run the program on a desktop";
  } else if (sdlWindow.create(title)) {
    return &sdlWindow;
  } else {
    static std::array<char, 200> reason;
    std::snprintf(reason.data(), reason.size(), "SDL2 says \"%s\"; mend that", sdl.GetError());
    whyNot = reason.data();
  }
  sdlWindow.close();
  return nullptr;
}

} // namespace attort::platform
