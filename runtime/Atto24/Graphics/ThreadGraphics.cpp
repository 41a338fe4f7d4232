// Makes and frees what a thread has of graphics.
#include "Atto24/Graphics/ThreadGraphics.h"

#include "Atto24/Library/Calls.h"

#include <cstdlib>

namespace attort::atto24 {

ThreadGraphics *callerGraphics() {
  if (!caller->graphics)
    caller->graphics = static_cast<ThreadGraphics *>(std::calloc(1, sizeof(ThreadGraphics)));
  if (!caller->graphics)
    failForLackOfMemory();
  return caller->graphics;
}

void releaseGraphics(ThreadGraphics *graphics) {
  for (Palette *saved : graphics->savedPalettes)
    std::free(saved);
  graphics->savedPalettes.release();
  std::free(graphics);
}

} // namespace attort::atto24
