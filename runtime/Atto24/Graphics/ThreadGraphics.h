// The part of graphics that each thread has to itself. The screen and the window are shared.
#pragma once

#include "Atto24/Graphics/Palette.h"
#include "Common/Vector.h"

namespace attort::atto24 {

struct ThreadGraphics {
  Vector<Palette *> savedPalettes; ///< By slot; null for one that was never saved.
  int32_t keyList = 0;             ///< Its address, once it has been made.
  double tilemapsMade = 0;
};

/// Makes it at the first need. Null after failing with a message.
ThreadGraphics *callerGraphics();

} // namespace attort::atto24
