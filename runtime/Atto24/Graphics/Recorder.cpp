// Writes the frame log and the frame files.
#include "Atto24/Graphics/Recorder.h"

#include "Atto24/Graphics/Png.h"
#include "Common/Exit.h"
#include "Platform/Files.h"

#include <cerrno>
#include <cinttypes>
#include <cstring>

namespace attort::atto24 {

Recorder::Recorder(const char *logPath, const char *folderPath) : logPath(logPath) {
  // The folder comes first, so that the log may be in it.
  if (folderPath) {
    folder = platform::pathFromStart(folderPath);
    if (!folder || !platform::makeFolders(folder))
      fatalError("cannot make the frame folder '%s' (ATTO_FRAME_DIR): %s", folderPath,
                 std::strerror(errno));
  }
  if (logPath) {
    char *fullPath = platform::pathFromStart(logPath);
    log = fullPath ? platform::openFile(fullPath, "wb") : nullptr;
    if (!log)
      failToLog();
    std::free(fullPath);
  }
}

void Recorder::record(int64_t frame, const platform::Picture &picture) const {
  if (log)
    addToLog(frame, picture);
  if (folder)
    save(frame, picture);
}

void Recorder::addToLog(int64_t frame, const platform::Picture &picture) const {
  // Flushed at once, the log is whole however the program ends.
  std::fprintf(log, "%" PRId64 " %08" PRIx32 "\n", frame, checksumOf(picture));
  if (std::fflush(log) != 0 || std::ferror(log))
    failToLog();
}

void Recorder::failToLog() const {
  fatalError("cannot write the frame log '%s' (ATTO_FRAME_LOG): %s", logPath, std::strerror(errno));
}

void Recorder::save(int64_t frame, const platform::Picture &picture) const {
  static std::array<char, 4200> path; // A folder that could be made has a shorter path.
  std::snprintf(path.data(), path.size(), "%s/%06" PRId64 ".png", folder, frame);
  std::span<const uint8_t> png = encodePng(picture);
  std::FILE *file = platform::openFile(path.data(), "wb");
  bool isWritten = file && std::fwrite(png.data(), png.size(), 1, file) == 1;
  if (file && std::fclose(file) == 0 && isWritten)
    return;
  int reason = errno;
  if (file)
    platform::removeFile(path.data());
  fatalError("cannot write the frame '%s' (ATTO_FRAME_DIR): %s", path.data(),
             std::strerror(reason));
}

} // namespace attort::atto24
