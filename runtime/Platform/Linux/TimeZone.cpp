// On Linux the C library knows every zone and every year.

#include "Platform/TimeZone.h"

#include "Common/Environment.h"
#include "Platform/Posix/ZoneSetting.h"

#include <cstdlib>
#include <ctime>

namespace attort::platform {

int32_t utcOffset(int64_t unixSeconds) {
  [[maybe_unused]] static const bool checked = [] {
    if (!environmentText("TZ"))
      unsetenv("TZ"); // The library takes an empty one for UTC.
    if (std::FILE *file = findZone().file)
      std::fclose(file);
    return true;
  }();
  time_t moment = unixSeconds;
  tm local = {};
  return localtime_r(&moment, &local) ? static_cast<int32_t>(local.tm_gmtoff) : 0;
}

} // namespace attort::platform
