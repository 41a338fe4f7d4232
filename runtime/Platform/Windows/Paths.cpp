// Paths on Windows, as Microsoft's "File path formats on Windows systems" has them.

#include "Platform/Paths.h"

#include "Platform/Windows/WideText.h"

namespace attort::platform {

bool isSeparator(char c) { return c == '/' || c == '\\'; }

size_t rootLength(std::string_view path) {
  size_t length = 0;
  auto skipSeparators = [&] {
    while (length < path.size() && isSeparator(path[length]))
      ++length;
  };
  auto takePart = [&] {
    size_t start = length;
    while (length < path.size() && !isSeparator(path[length]))
      ++length;
    std::string_view part(path.data() + start, length - start);
    skipSeparators();
    return part;
  };

  if (path.size() >= 2 && path[1] == ':' && !isSeparator(path[0]))
    length = 2;
  skipSeparators();
  if (path.size() < 2 || !isSeparator(path[0]) || !isSeparator(path[1]))
    return length;
  // \\server\share\, \\?\C:\, \\.\C:\ or \\?\UNC\server\share\.
  std::string_view server = takePart();
  if (isSameName(takePart(), "UNC") && (server == "?" || server == ".")) {
    takePart();
    takePart();
  }
  return length;
}

/// Windows drops the dots and spaces at the end of a name, and a colon starts a stream's name.
bool isDots(std::string_view name) {
  size_t other = name.find_first_not_of(". ");
  return other == std::string_view::npos || name[other] == ':';
}

bool isSameName(std::string_view one, std::string_view other) {
  return CompareStringOrdinal(WideText(one).get(), -1, WideText(other).get(), -1,
                              /*bIgnoreCase=*/TRUE) == CSTR_EQUAL;
}

std::optional<int> streamNamed(std::string_view /*path*/) { return std::nullopt; }

} // namespace attort::platform
