// Writing a file so that a failure loses nothing.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

namespace attort::platform {

/// What a file is to hold. It is asked for a block at a time, in any order.
class Contents {
public:
  static constexpr int64_t blockBytes = 1 << 14;

  explicit Contents(int64_t size) : size(size) {}

  /// `offset` is a multiple of blockBytes, and only the last block is shorter than that.
  virtual void copy(int64_t offset, std::span<char> block) const = 0;

  /// Writes the bytes from `begin` up to `end` where the descriptor stands.
  bool writeTo(int descriptor, int64_t begin, int64_t end) const;

  const int64_t size;

protected:
  ~Contents() = default;
};

/// Gives the file these contents, or else leaves it as it was, with the reason in errno. Links
/// stay, a file keeps its mode, and a device or a pipe is written to.
bool saveFile(const char *path, const Contents &contents);

// Each platform has its own of these, for saveFile.

/// Opens a file for writing with open's further `flags`. Gives -1 on failure.
int openToWrite(const char *path, int flags);

/// Writes a new file, and renames it to take the place of the regular file at `path`, if any. Gives
/// nothing, with nothing changed, if the new file could not be all that the old one is.
std::optional<bool> replaceFile(const char *path, const Contents &contents);

/// Puts Ctrl-C and its like off, or lets them through again.
void holdInterrupts(bool hold);

} // namespace attort::platform
