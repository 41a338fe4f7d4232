// Keeps a record of the frames: a checksum of each in a log, and each as a PNG file in a folder.
// Whatever goes wrong with those files is a fatal error, since it is none of the program's doing.
#pragma once

#include "Platform/Window.h"

#include <cstdio>

namespace attort::atto24 {

class Recorder {
public:
  /// Empties the log and makes the folder. Either path may be null.
  Recorder(const char *logPath, const char *folderPath);

  bool isInUse() const { return log || folder; }
  void record(int64_t frame, const platform::Picture &picture) const;

private:
  void addToLog(int64_t frame, const platform::Picture &picture) const;
  void save(int64_t frame, const platform::Picture &picture) const;
  [[noreturn]] void failToLog() const;

  const char *logPath;
  std::FILE *log = nullptr;
  char *folder = nullptr; ///< It does not depend on the current folder.
};

} // namespace attort::atto24
