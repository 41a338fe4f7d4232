// A time zone from one of the system's zone files (RFC 8536), or from a rule alone.
#pragma once

#include "Common/Vector.h"
#include "Platform/ZoneRule.h"

#include <cstdio>

namespace attort::platform {

struct Zone {
  struct Period {
    int64_t start;
    int32_t offset;
  };

  /// False if it is no zone file.
  [[nodiscard]] bool read(std::FILE *file);
  int32_t utcOffset(int64_t unixSeconds) const;

  Vector<Period> periods;
  std::optional<ZoneRule> rule; ///< It holds from the start of the last period.
};

} // namespace attort::platform
