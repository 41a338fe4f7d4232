// Scripted input, from the file that ATTO_KEYS names. The line `12 left z` holds those two keys
// from the end of frame 12 until a later line, and `close` closes the window.
#pragma once

#include "Common/Vector.h"
#include "Platform/Window.h"

#include <cstdio>
#include <optional>

namespace attort::atto24 {

class KeyScript {
public:
  /// `path` may be null. A file that cannot be read or understood is a fatal error.
  explicit KeyScript(const char *path);

  bool isInUse() const { return path != nullptr; }
  /// It must be asked for each frame in turn.
  std::optional<platform::WindowInput> lineFor(int64_t frame);

private:
  struct Line {
    int64_t frame;
    int32_t number;
    platform::WindowInput input;
  };

  void read(std::FILE *file);
  void addWord(const char *word, int32_t lineNumber);

  const char *path;
  Vector<Line> lines; ///< By frame.
  size_t next = 0;
};

} // namespace attort::atto24
