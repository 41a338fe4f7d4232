// What TZ says, on the systems that have zone files.
#pragma once

#include "Platform/ZoneRule.h"

#include <cstdio>

namespace attort::platform {

/// With neither a file nor a rule, it is UTC.
struct ZoneSetting {
  std::FILE *file; ///< For the caller to close.
  std::optional<ZoneRule> rule;
};

/// A TZ that is neither a zone's name nor a rule is a fatal error, where C would quietly use UTC.
ZoneSetting findZone();

} // namespace attort::platform
