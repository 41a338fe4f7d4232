// On Linux the C library knows every zone and every year.

#include "Platform/TimeZone.h"

#include <ctime>

namespace attort::platform {

int32_t utcOffset(int64_t unixSeconds) {
  time_t moment = unixSeconds;
  tm local = {};
  return localtime_r(&moment, &local) ? static_cast<int32_t>(local.tm_gmtoff) : 0;
}

} // namespace attort::platform
