// The path that a file or folder call is given.
#pragma once

#include "Common/Vector.h"

#include <string_view>

namespace attort::atto24 {

/// Fails with a message if ATTO_NO_FILES turns the file and folder calls away.
[[nodiscard]] bool filesAreAllowed();

class Path {
public:
  Path() = default;
  Path(const Path &) = delete;
  Path &operator=(const Path &) = delete;
  ~Path() { bytes.release(); }

  /// Takes the caller's string at an address. It fails with a message.
  [[nodiscard]] bool read(int32_t address);

  /// For the system. A path that holds a zero byte is given as the empty one, which names nothing.
  const char *get() const { return hasZero ? "" : bytes.data(); }
  std::string_view view() const { return get(); }

  /// Adds a last part. If there is no memory for that, errno says so.
  [[nodiscard]] bool descend(std::string_view name);
  /// Keeps that many bytes.
  void cutTo(size_t size);

  /// Passes on whether the system did `action`, failing with errno's reason if it did not.
  bool check(bool done, const char *action) const;

private:
  Vector<char> bytes; ///< With a 0 at the end.
  bool hasZero = false;
};

} // namespace attort::atto24
