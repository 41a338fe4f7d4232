// The environment variables that set up a run. An empty variable counts as unset.
#pragma once

#include <cstdint>
#include <optional>

namespace attort {

/// Null if it is unset.
const char *environmentText(const char *name);

/// Anything but a whole number of at least `least` is a fatal error.
std::optional<int64_t> environmentInteger(const char *name, int64_t least = INT64_MIN);

} // namespace attort
