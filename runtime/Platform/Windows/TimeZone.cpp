// The C library of Windows reads only a part of TZ's notation, and only the years 1970 to 3000.

#include "Platform/TimeZone.h"

#include "Common/Calendar.h"
#include "Platform/Process.h"
#include "Platform/ZoneRule.h"

#include <cstdlib>
#include <ctime>

namespace attort::platform {

int32_t utcOffset(int64_t unixSeconds) {
  static const std::optional<ZoneRule> rule = [] {
    const char *name = getVariable("TZ");
    _putenv("TZ="); // It would misread a zone's name; the system's zone is a better guess.
    return name ? ZoneRule::parse(name) : std::nullopt;
  }();
  if (rule)
    return rule->utcOffset(unixSeconds);

  // The calendar repeats every 400 years, weekdays included.
  constexpr int64_t first = startOf({1971, 1, 1});
  constexpr int64_t cycle = startOf({2371, 1, 1}) - first;
  time_t moment = unixSeconds - (floorDivide(unixSeconds - first, cycle) * cycle);
  tm *local = std::localtime(&moment);
  return local ? static_cast<int32_t>(_mkgmtime(local) - moment) : 0;
}

} // namespace attort::platform
