// The user's time zone: that of the variable TZ, or else the system's.
#pragma once

#include <cstdint>

namespace attort::platform {

/// How many seconds local time is ahead of UTC at a moment, which may be in any year.
int32_t utcOffset(int64_t unixSeconds);

} // namespace attort::platform
