// A time zone in POSIX's notation, such as EST5 or CET-1CEST,M3.5.0,M10.5.0/3, for the platforms
// whose C library cannot read one.
#pragma once

#include <cstdint>
#include <optional>

namespace attort::platform {

struct ZoneRule {
  /// When in each year the clocks change.
  struct Change {
    enum class Form : uint8_t { DayFromZero, DayIgnoringLeap, Weekday };

    int64_t readingIn(int32_t year) const;

    Form form;
    int32_t month;
    int32_t week; ///< From 1, and 5 is the last.
    int32_t day;  ///< Of the year, or of the week from Sunday.
    int32_t time;
  };

  static std::optional<ZoneRule> parse(const char *text);
  int32_t utcOffset(int64_t unixSeconds) const;

  int32_t standardOffset;
  int32_t summerOffset;
  Change summerStart;
  Change summerEnd;
};

} // namespace attort::platform
