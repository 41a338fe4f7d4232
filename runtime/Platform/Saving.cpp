// A new file that is renamed over the old one is safe even from a crash. Where that cannot be done,
// the old file is overwritten, but only once it has been given all the room that it will need.

#include "Platform/Saving.h"

#include "Platform/Files.h"

#include <algorithm>
#include <cerrno>
#include <fcntl.h>
#include <unistd.h>

namespace attort::platform {
namespace {

/// Closes a file after a transfer, and leaves the first failure's reason in errno.
bool finish(int descriptor, bool done) {
  int reason = errno;
  bool closed = close(descriptor) == 0;
  if (!done)
    errno = reason;
  return done && closed;
}

bool overwrite(int descriptor, int64_t oldSize, const Contents &contents) {
  auto writePart = [&](int64_t begin, int64_t end) {
    return lseek(descriptor, static_cast<off_t>(begin), SEEK_SET) >= 0 &&
           contents.writeTo(descriptor, begin, end);
  };
  auto cutTo = [&](int64_t size) { return ftruncate(descriptor, static_cast<off_t>(size)) == 0; };
  // The last byte meets any limit on size, and the new part meets a full disk.
  int64_t shared = std::min(oldSize, contents.size);
  if (writePart(std::max<int64_t>(contents.size - 1, 0), contents.size) &&
      writePart(shared, contents.size) && writePart(0, shared))
    return oldSize <= contents.size || cutTo(contents.size);
  int reason = errno;
  if (oldSize < contents.size)
    cutTo(oldSize);
  errno = reason;
  return false;
}

bool saveInPlace(const char *path, int64_t oldSize, const Contents &contents) {
  bool isNew = !fileStatus(path, Links::Keep);
  int descriptor = openToWrite(path, O_CREAT);
  if (descriptor < 0)
    return false;
  if (finish(descriptor, isNew ? contents.writeTo(descriptor, 0, contents.size)
                               : overwrite(descriptor, oldSize, contents)))
    return true;
  int reason = errno;
  if (isNew)
    removeFile(path);
  errno = reason;
  return false;
}

} // namespace

bool Contents::writeTo(int descriptor, int64_t begin, int64_t end) const {
  char block[blockBytes];
  while (begin < end) {
    int64_t offset = begin - (begin % blockBytes);
    copy(offset, {block, static_cast<size_t>(std::min(blockBytes, size - offset))});
    auto count = static_cast<unsigned>(std::min(offset + blockBytes, end) - begin);
    int64_t written = ::write(descriptor, block + (begin - offset), count);
    if (written < 0 && errno != EINTR)
      return false;
    begin += std::max<int64_t>(written, 0);
  }
  return true;
}

bool saveFile(const char *path, const Contents &contents) {
  std::optional<FileStatus> status = fileStatus(path);
  if (status && status->kind == FileKind::Folder) {
    errno = EISDIR;
    return false;
  }
  if (status && status->kind != FileKind::Regular) {
    int descriptor = openToWrite(path, 0);
    return descriptor >= 0 && finish(descriptor, contents.writeTo(descriptor, 0, contents.size));
  }

  holdInterrupts(true);
  std::optional<bool> replaced = replaceFile(path, contents);
  bool done = replaced ? *replaced : saveInPlace(path, status ? status->bytes : 0, contents);
  int reason = errno;
  holdInterrupts(false);
  errno = reason;
  return done;
}

} // namespace attort::platform
