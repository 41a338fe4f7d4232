// The file.* calls. A file holds either text, a byte for each cell, or cells of 8 bytes each.

#include "Platform/Files.h"
#include "Atto24/Bridge/CompiledCode.h"
#include "Atto24/Library/Calls.h"
#include "Atto24/Library/Path.h"
#include "Common/Output.h"
#include "Platform/Paths.h"
#include "Platform/Saving.h"
#include "abi/Atto24.h"

#include <cerrno>
#include <cstring>

namespace attort::atto24 {
namespace {

using platform::FileKind;
using platform::FileStatus;

static_assert(std::endian::native == std::endian::little, "files of cells are little-endian");

/// Each has the value of its size in bytes.
enum Unit : uint8_t { Byte = 1, Cell = sizeof(double) };

constexpr size_t blockBytes = 1 << 14;

/// A folder is not accepted.
std::optional<FileStatus> statusOfFile(const Path &path) {
  std::optional<FileStatus> status = platform::fileStatus(path.get());
  if (!status || status->kind != FileKind::Folder)
    return status;
  errno = EISDIR;
  return std::nullopt;
}

/// A device or a pipe, such as /dev/stdin, is left to the interpreter, because a call that fails in
/// compiled code is made again. Someone at its other end may be waiting for the output so far.
bool readyForStream() {
  flushOutput();
  return !compiledCodeIsRunning;
}

bool readyFor(const std::optional<FileStatus> &status) {
  return !status || status->kind != FileKind::Other || readyForStream();
}

/// Closes a file after a transfer, and leaves the first failure's reason in errno.
bool finish(std::FILE *file, bool done) {
  int reason = errno;
  bool closed = std::fclose(file) == 0;
  if (!done)
    errno = reason;
  return done && closed;
}

bool readBytes(const Path &path, const FileStatus &status, size_t limit, Vector<char> &bytes) {
  errno = EFBIG;
  std::FILE *file =
      status.bytes > static_cast<int64_t>(limit) ? nullptr : platform::openFile(path.get(), "rb");
  if (!file)
    return false;
  // A device's size is not known, so the size is only a first guess.
  for (size_t wanted = status.bytes + 1; !std::feof(file); wanted = blockBytes) {
    if (!bytes.makeRoom(wanted)) {
      errno = ENOMEM;
      return finish(file, false);
    }
    bytes.setSize(bytes.size() + std::fread(bytes.end(), 1, wanted, file));
    if (bytes.size() > limit)
      errno = EFBIG;
    if (bytes.size() > limit || std::ferror(file))
      return finish(file, false);
  }
  return finish(file, true);
}

bool storeFile(const Path &path, std::span<const char> bytes, Unit unit, int32_t to) {
  if (bytes.size() % unit != 0)
    return fail("'%s' is not a file of cells: its size, %d bytes, is not a multiple of 8",
                path.get(), static_cast<int>(bytes.size()));
  Memory &memory = caller->memory;
  if (!memory.prepareStore(to, std::ssize(bytes) / unit))
    return false;
  for (size_t offset = 0; offset < bytes.size(); offset += unit) {
    double value = static_cast<uint8_t>(bytes[offset]);
    if (unit == Cell)
      std::memcpy(&value, &bytes[offset], Cell);
    memory.set(to++, value);
  }
  return true;
}

bool readFile(int32_t name, Unit unit, int32_t to) {
  Path path;
  if (!path.read(name))
    return false;
  std::optional<FileStatus> status = statusOfFile(path);
  if (!path.check(status.has_value(), "read") || !readyFor(status))
    return false;
  Vector<char> bytes;
  bool done = path.check(readBytes(path, *status, size_t{maxCells} * unit, bytes), "read") &&
              storeFile(path, {bytes.data(), bytes.size()}, unit, to);
  bytes.release();
  return done;
}

class Cells final : public platform::Contents {
public:
  Cells(Unit unit, int32_t first, int32_t count)
      : Contents(int64_t{count} * unit), unit(unit), first(first) {}

  void copy(int64_t offset, std::span<char> block) const override {
    const Memory &memory = caller->memory;
    auto address = static_cast<int32_t>(first + (offset / unit));
    for (size_t index = 0; index < block.size(); index += unit, ++address) {
      double value = memory.get(address);
      if (unit == Cell)
        std::memcpy(&block[index], &value, Cell);
      else
        block[index] = static_cast<char>(memory.getByte(address));
    }
  }

private:
  Unit unit;
  int32_t first;
};

bool writeFile(int32_t name, Unit unit, int32_t from, int32_t count) {
  Path path;
  if (!path.read(name))
    return false;
  if (count < 0)
    return fail("the count is negative: %d", count);
  if (!caller->memory.canRead(from, count))
    return false;
  Cells cells(unit, from, count);
  // A stream goes on from what is there, even when it leads to a regular file.
  if (std::optional<int> stream = platform::streamNamed(path.view()))
    return readyForStream() && path.check(cells.writeTo(*stream, 0, cells.size), "write");
  return readyFor(platform::fileStatus(path.get())) &&
         path.check(platform::saveFile(path.get(), cells), "write");
}

} // namespace

extern "C" int32_t atto24_file_read_text(int32_t path, int32_t to, int32_t /*ignored*/) {
  return readFile(path, Byte, to);
}

extern "C" int32_t atto24_file_read(int32_t path, int32_t to, int32_t /*ignored*/) {
  return readFile(path, Cell, to);
}

extern "C" int32_t atto24_file_write_text(int32_t path, int32_t from, int32_t count) {
  return writeFile(path, Byte, from, count);
}

extern "C" int32_t atto24_file_write(int32_t path, int32_t from, int32_t count) {
  return writeFile(path, Cell, from, count);
}

extern "C" int32_t atto24_file_get_length(int32_t name, double &cells) {
  Path path;
  if (!path.read(name))
    return false;
  std::optional<FileStatus> status = statusOfFile(path);
  if (status) {
    int64_t whole = status->bytes / Cell;
    cells = static_cast<double>(whole);
  }
  return path.check(status.has_value(), "find the length of");
}

extern "C" int32_t atto24_file_get_last_modified(int32_t name, double &seconds) {
  Path path;
  if (!path.read(name))
    return false;
  std::optional<FileStatus> status = platform::fileStatus(path.get());
  if (status)
    seconds = static_cast<double>(status->modified);
  return path.check(status.has_value(), "find the time of");
}

extern "C" int32_t atto24_file_is_file(int32_t name, int32_t &result) {
  Path path;
  if (!path.read(name))
    return false;
  result = platform::isKind(path.get(), FileKind::Regular);
  return true;
}

extern "C" int32_t atto24_file_remove(int32_t name) {
  Path path;
  return path.read(name) &&
         path.check(platform::isKind(path.get(), FileKind::Folder, platform::Links::Keep)
                        ? platform::removeEmptyFolder(path.get())
                        : platform::removeFile(path.get()),
                    "remove");
}

extern "C" int32_t atto24_file_rename(int32_t oldName, int32_t newName) {
  Path from;
  Path to;
  return from.read(oldName) && to.read(newName) &&
         (platform::renameFile(from.get(), to.get()) ||
          fail("cannot rename '%s' to '%s': %s", from.get(), to.get(), std::strerror(errno)));
}

} // namespace attort::atto24
