// WASI's C library knows only UTC. So the zone is read here: from the host's zone files (RFC 8536)
// where the program can see them, or else from a rule in TZ.

#include "Platform/TimeZone.h"

#include "Platform/Files.h"
#include "Platform/Process.h"
#include "Platform/ZoneRule.h"

#include <cstring>

namespace attort::platform {
namespace {

struct Period {
  int64_t start;
  int32_t offset;
};

Vector<Period> periods;
std::optional<ZoneRule> rule; ///< It holds from the start of the last period.

/// Big-endian, and 0 past the end of the file.
int64_t readNumber(std::FILE *file, int bytes) {
  uint64_t value = 0;
  for (int index = 0; index < bytes; ++index)
    value = value << 8 | std::max(std::getc(file), 0);
  return bytes == 4 ? static_cast<int32_t>(value) : static_cast<int64_t>(value);
}

struct Header {
  bool read(std::FILE *file) {
    char start[20];
    if (std::fread(start, sizeof start, 1, file) != 1 || std::memcmp(start, "TZif", 4) != 0)
      return false;
    for (int32_t *count : {&utcFlags, &standardFlags, &leaps, &changes, &types, &letters}) {
      *count = static_cast<int32_t>(readNumber(file, 4));
      if (*count < 0 || *count > UINT16_MAX)
        return false;
    }
    return true;
  }

  int32_t bytesAfterTypes(int timeBytes) const {
    return letters + (leaps * (timeBytes + 4)) + standardFlags + utcFlags;
  }

  int32_t utcFlags, standardFlags, leaps, changes, types, letters;
};

/// The file holds its tables twice: with times of 4 bytes, and then of 8.
bool readZone(std::FILE *file) {
  constexpr int typeBytes = 6;
  Header header = {};
  if (!header.read(file))
    return false;
  std::fseek(file, (header.changes * 5) + (header.types * typeBytes) + header.bytesAfterTypes(4),
             SEEK_CUR);
  if (!header.read(file) || !periods.resize(header.changes + 1, {INT64_MIN, 0}))
    return false;

  std::span<Period> changes(periods.begin() + 1, periods.end());
  for (Period &period : changes)
    period.start = readNumber(file, 8);
  for (Period &period : changes) // For now, the index of its type.
    period.offset = static_cast<int32_t>(readNumber(file, 1));
  int32_t offsets[UINT8_MAX + 1] = {};
  for (int32_t type = 0; type < header.types; ++type) {
    offsets[type & UINT8_MAX] = static_cast<int32_t>(readNumber(file, 4));
    readNumber(file, typeBytes - 4);
  }
  for (Period &period : periods)
    period.offset = offsets[period.offset];

  char line[128];
  std::fseek(file, header.bytesAfterTypes(8) + 1, SEEK_CUR);
  if (std::fgets(line, sizeof line, file)) {
    line[std::strcspn(line, "\n")] = 0;
    rule = ZoneRule::parse(line);
  }
  return true;
}

bool loadZone() {
  const char *name = getVariable("TZ");
  name = name ? name + (*name == ':') : "/etc/localtime";
  char path[256];
  std::snprintf(path, sizeof path, "%s%s", isAbsolute(name) ? "" : "/usr/share/zoneinfo/", name);
  std::FILE *file = openFile(path, "rb");
  if (!file || !readZone(file))
    rule = ZoneRule::parse(name);
  if (file)
    std::fclose(file);
  return true;
}

} // namespace

int32_t utcOffset(int64_t unixSeconds) {
  [[maybe_unused]] static const bool loaded = loadZone();
  const Period *after = std::partition_point(
      periods.begin(), periods.end(), [&](const Period &one) { return one.start <= unixSeconds; });
  if (rule && after == periods.end())
    return rule->utcOffset(unixSeconds);
  return after == periods.begin() ? 0 : after[-1].offset;
}

} // namespace attort::platform
