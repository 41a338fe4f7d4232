// The window as a program sees it: opening and closing it, frames and keys.
//
// gfx.render turns VRAM into the display, and hands that to whoever is watching: a real window,
// the frame log, the frame folder. The keys come from the real window or from a script. A headless
// run has all of this but the real window, so the program cannot tell the difference.
#include "Atto24/Graphics/Display.h"

#include "Atto24/Graphics/KeyScript.h"
#include "Atto24/Graphics/Recorder.h"
#include "Atto24/Graphics/ThreadGraphics.h"
#include "Atto24/Graphics/Vram.h"
#include "Atto24/Library/Calls.h"
#include "Common/Environment.h"
#include "Common/Exit.h"
#include "Common/Output.h"
#include "Platform/Process.h"

#include <bit>

namespace attort::atto24 {
namespace {

using platform::Key;
using platform::Rgba;

constexpr int64_t defaultFrameRate = 120;
constexpr int32_t keyListCells = 8;
constexpr int32_t frameInterrupt = 1;
constexpr int32_t enterInterrupt = 2;

/// What the environment asks for. It lasts for the whole run, across windows.
struct Settings {
  bool isHeadless;
  int64_t frameNanoseconds;
  std::optional<int64_t> maxFrames;
  KeyScript script;
  Recorder recorder;
};

enum class WindowState : uint8_t { None, Open, Dismissed };

std::optional<Settings> settings;
WindowState state = WindowState::None;
platform::Window *realWindow = nullptr;
platform::Picture display;
platform::WindowInput input;
int64_t framesShown = 0;
int64_t lastFrameDue = 0;

Settings readSettings() {
  const char *headless = environmentText("ATTO_HEADLESS");
  int64_t rate = environmentInteger("ATTO_FPS", 0).value_or(defaultFrameRate);
  return {.isHeadless = headless && std::string_view(headless) != "0",
          .frameNanoseconds = rate ? 1'000'000'000 / rate : 0,
          .maxFrames = environmentInteger("ATTO_MAX_FRAMES", 1),
          .script = KeyScript(environmentText("ATTO_KEYS")),
          .recorder =
              Recorder(environmentText("ATTO_FRAME_LOG"), environmentText("ATTO_FRAME_DIR"))};
}

void closeWindow(WindowState newState) {
  if (realWindow)
    realWindow->close();
  realWindow = nullptr;
  input = {};
  state = newState;
}

/// Where VRAM has colour 0, the display keeps what it showed.
void updateDisplay() {
  std::array<Rgba, 256> colours;
  std::ranges::transform(palette, colours.begin(), [](uint32_t entry) {
    auto byte = [entry](int shift) { return static_cast<uint8_t>(entry >> shift); };
    return Rgba{byte(24), byte(16), byte(8), 255};
  });
  for (int i = 0; i < screenPixels; ++i)
    if (vram[i] != 0)
      display[i] = colours[vram[i]];
}

/// A late frame moves the schedule, so lost time is never made up in a burst.
void waitUntilFrameIsDue(int64_t frameNanoseconds) {
  int64_t now = platform::steadyNanoseconds();
  lastFrameDue = std::max(lastFrameDue + frameNanoseconds, now);
  if (lastFrameDue > now)
    platform::sleepNanoseconds(lastFrameDue - now);
}

void takeInput(KeyScript &script, int64_t frame) {
  platform::WindowInput real = realWindow ? realWindow->takeInput() : platform::WindowInput{};
  input = script.isInUse() ? script.lineFor(frame).value_or(input) : real;
  if (input.wantsToClose || real.wantsToClose)
    closeWindow(WindowState::Dismissed);
}

} // namespace

bool needWindow() {
  return state != WindowState::None || fail("there is no window; call gfx.new first");
}

extern "C" int32_t atto24_gfx_new() {
  if (state == WindowState::Open)
    return true;
  if (!settings)
    settings = readSettings();
  if (!settings->isHeadless) {
    const char *whyNot = nullptr;
    realWindow = platform::openWindow("Atto-24", whyNot);
    if (!realWindow)
      return fail("cannot open a window: %s, or set ATTO_HEADLESS=1 to run without one", whyNot);
  }
  state = WindowState::Open;
  setDefaultPalette();
  display.fill({0, 0, 0, 255});
  if (realWindow)
    realWindow->show(display);
  return true;
}

extern "C" int32_t atto24_gfx_free() {
  closeWindow(WindowState::None);
  return true;
}

extern "C" int32_t atto24_gfx_window_closed(int32_t &result) {
  result = state != WindowState::Open;
  return true;
}

extern "C" int32_t atto24_gfx_render() {
  if (!needWindow() || !settings)
    return false;
  // Title screens often wait for a key without ever asking gfx.windowClosed.
  if (state == WindowState::Dismissed)
    exitProgram();

  flushOutput();
  // No call reads the display, so it needs no updating in a run that nobody watches.
  if (realWindow || settings->recorder.isInUse())
    updateDisplay();
  if (realWindow)
    realWindow->show(display);
  int64_t frame = framesShown++;
  settings->recorder.record(frame, display);
  if (framesShown == settings->maxFrames)
    exitProgram();
  if (realWindow)
    waitUntilFrameIsDue(settings->frameNanoseconds);

  bool enterWasHeld = input.holds(Key::Enter);
  takeInput(settings->script, frame);
  bool enterIsReleased = enterWasHeld && !input.holds(Key::Enter);
  raiseInGuest(enterIsReleased && hasInterruptHandler(enterInterrupt) ? enterInterrupt
                                                                      : frameInterrupt);
  return true;
}

extern "C" int32_t atto24_gfx_get_pressed_keys(int32_t &result) {
  ThreadGraphics *graphics = needWindow() ? callerGraphics() : nullptr;
  if (!graphics)
    return false;
  if (!graphics->keyList)
    graphics->keyList = caller->heap.allocate(keyListCells);
  int32_t address = graphics->keyList;
  Memory &memory = caller->memory;
  if (!address || !memory.prepareStore(address, keyListCells))
    return false;

  result = address;
  memory.setInt(address, std::min(std::popcount(input.keys) + input.otherKeys, keyListCells - 1));
  for (Key key : {Key::X, Key::Z, Key::Right, Key::Left, Key::Down, Key::Up})
    if (input.holds(key))
      memory.setInt(++address, static_cast<int32_t>(key) + 1); // Key is in the order of the codes.
  return true;
}

} // namespace attort::atto24
