// Each system's rules for the spelling of a path.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

namespace attort::platform {

bool isSeparator(char c);

/// How much of a path is its root, with the separators after it: "/", or on Windows also "C:",
/// "C:\" or "\\server\share\". It is 0 for a path from the current folder.
size_t rootLength(std::string_view path);

/// Whether the system may take this part of a path for the folder before it, or that one's parent.
bool isDots(std::string_view name);

bool isSameName(std::string_view one, std::string_view other);

/// The descriptor of standard output or error, if the path is a name for it.
std::optional<int> streamNamed(std::string_view path);

inline bool isAbsolute(std::string_view path) { return rootLength(path) > 0; }

/// Whether a name can follow the path as it is. "C:" is not the folder that "C:/" is.
inline bool endsInSeparator(std::string_view path) {
  return !path.empty() && (isSeparator(path.back()) || (path.size() == 2 && rootLength(path) == 2));
}

} // namespace attort::platform
