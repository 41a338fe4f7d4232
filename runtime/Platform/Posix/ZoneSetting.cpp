#include "Platform/Posix/ZoneSetting.h"

#include "Common/Environment.h"
#include "Common/Exit.h"
#include "Platform/Files.h"
#include "Platform/Paths.h"

#include <cstring>

namespace attort::platform {
namespace {

std::FILE *openZoneFile(const char *name) {
  const char *folder = environmentText("TZDIR");
  char path[1024];
  std::snprintf(path, sizeof path, "%s/%s", folder ? folder : "/usr/share/zoneinfo", name);
  std::FILE *file = openFile(isAbsolute(name) ? name : path, "rb");
  char magic[4];
  if (!file ||
      (std::fread(magic, sizeof magic, 1, file) == 1 &&
       std::memcmp(magic, "TZif", sizeof magic) == 0 && std::fseek(file, 0, SEEK_SET) == 0))
    return file;
  std::fclose(file);
  return nullptr;
}

} // namespace

ZoneSetting findZone() {
  constexpr const char *systemZone = "/etc/localtime";
  const char *setting = environmentText("TZ");
  const char *name = setting ? setting + (*setting == ':') : systemZone;
  ZoneSetting zone = {openZoneFile(name), ZoneRule::parse(name)};
  if (!zone.file && !zone.rule && *name != 0 && std::strcmp(name, systemZone) != 0)
    fatalError("TZ must be an installed time zone, such as Europe/Berlin, or a rule, such as "
               "EST5, not '%s'",
               setting);
  return zone;
}

} // namespace attort::platform
