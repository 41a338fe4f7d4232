// Paths, as Linux and WASI both have them.

#include "Platform/Paths.h"

#include <algorithm>
#include <unistd.h>

namespace attort::platform {

bool isSeparator(char c) { return c == '/'; }

size_t rootLength(std::string_view path) {
  return std::min(path.find_first_not_of('/'), path.size());
}

bool isDots(std::string_view name) { return name == "." || name == ".."; }

bool isSameName(std::string_view one, std::string_view other) { return one == other; }

std::optional<int> streamNamed(std::string_view path) {
  if (path == "/dev/stdout" || path == "/dev/fd/1")
    return STDOUT_FILENO;
  if (path == "/dev/stderr" || path == "/dev/fd/2")
    return STDERR_FILENO;
  return std::nullopt;
}

} // namespace attort::platform
