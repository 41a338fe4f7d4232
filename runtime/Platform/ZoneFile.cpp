#include "Platform/ZoneFile.h"

#include <algorithm>
#include <cstring>

namespace attort::platform {
namespace {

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

} // namespace

/// The file holds its tables twice: with times of 4 bytes, and then of 8.
bool Zone::read(std::FILE *file) {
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
  // The RFC's range for an offset.
  if (std::ranges::any_of(offsets,
                          [](int32_t offset) { return offset < -89'999 || offset > 93'599; })) {
    periods.clear();
    return false;
  }

  char line[128];
  std::fseek(file, header.bytesAfterTypes(8) + 1, SEEK_CUR);
  if (std::fgets(line, sizeof line, file)) {
    line[std::strcspn(line, "\n")] = 0;
    rule = ZoneRule::parse(line);
  }
  return true;
}

int32_t Zone::utcOffset(int64_t unixSeconds) const {
  const Period *after =
      std::upper_bound(periods.begin(), periods.end(), unixSeconds,
                       [](int64_t moment, const Period &period) { return moment < period.start; });
  if (rule && after == periods.end())
    return rule->utcOffset(unixSeconds);
  return after == periods.begin() ? 0 : after[-1].offset;
}

} // namespace attort::platform
