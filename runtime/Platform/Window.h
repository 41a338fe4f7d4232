// A window that shows a picture of a fixed size, scaled with sharp pixels, and reports its keys.
// Linux and Windows get one from SDL2, and WebAssembly from the page that it runs in.
#pragma once

#include <array>
#include <cstdint>

namespace attort::platform {

constexpr int screenWidth = 320;
constexpr int screenHeight = 240;
constexpr int screenPixels = screenWidth * screenHeight;

struct alignas(4) Rgba {
  uint8_t red, green, blue, alpha;
};

/// Row by row, from the top.
using Picture = std::array<Rgba, screenPixels>;

enum class Key : uint8_t { Up, Left, Down, Right, Z, X, Enter };

struct WindowInput {
  bool holds(Key key) const { return keys >> static_cast<int>(key) & 1; }
  void press(Key key) { keys |= 1 << static_cast<int>(key); }

  uint8_t keys = 0;      ///< A bit for each Key.
  uint8_t otherKeys = 0; ///< How many more are held.
  bool wantsToClose = false;
};

class Window {
public:
  virtual void show(const Picture &picture) = 0;
  /// A key that was pressed and released since the last call counts as held, so no tap is lost.
  virtual WindowInput takeInput() = 0;
  virtual void close() = 0;

protected:
  ~Window() = default;
};

/// Opens the one window; or gives null, and in `whyNot` the reason and what to do about it.
Window *openWindow(const char *title, const char *&whyNot);

} // namespace attort::platform
