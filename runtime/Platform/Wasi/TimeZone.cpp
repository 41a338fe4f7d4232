// WASI's C library knows only UTC. So the zone is read here: from the host's zone files where the
// program can see them, or else from a rule in TZ.

#include "Platform/TimeZone.h"

#include "Platform/Posix/ZoneSetting.h"
#include "Platform/ZoneFile.h"

namespace attort::platform {

int32_t utcOffset(int64_t unixSeconds) {
  static const Zone zone = [] {
    ZoneSetting setting = findZone();
    Zone found;
    if (!setting.file || !found.read(setting.file))
      found.rule = setting.rule;
    if (setting.file)
      std::fclose(setting.file);
    return found;
  }();
  return zone.utcOffset(unixSeconds);
}

} // namespace attort::platform
