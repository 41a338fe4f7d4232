// The Gregorian calendar, for all years, with a year 0. Moments are seconds from the start of 1970.
// C libraries differ in the years that they can handle, so the runtime does not use theirs.
#pragma once

#include <cstdint>

namespace attort {

constexpr int32_t secondsPerHour = 3600;
constexpr int32_t secondsPerDay = 24 * secondsPerHour;

struct Date {
  int32_t year;
  int32_t month; ///< From 1.
  int32_t day;   ///< From 1.
};

/// The divisor must be positive.
constexpr int64_t floorDivide(int64_t x, int64_t y) { return (x / y) - (x % y < 0); }

constexpr int32_t daysInMonth(int32_t year, int32_t month) {
  constexpr int8_t lengths[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
  bool isLeap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
  return lengths[month - 1] + (month == 2 && isLeap);
}

constexpr int64_t startOf(Date date) {
  constexpr int64_t daysFromYear1To1970 = 719'162;
  int64_t years = date.year - 1;
  int64_t days = (years * 365) + floorDivide(years, 4) - floorDivide(years, 100) +
                 floorDivide(years, 400) + date.day - 1;
  for (int32_t month = 1; month < date.month; ++month)
    days += daysInMonth(date.year, month);
  return (days - daysFromYear1To1970) * secondsPerDay;
}

constexpr int32_t timeOfDay(int64_t moment) {
  return static_cast<int32_t>(moment - (floorDivide(moment, secondsPerDay) * secondsPerDay));
}

/// The year must fit an int32_t.
constexpr Date dateOf(int64_t moment) {
  constexpr int64_t secondsPerMeanYear = 31'556'952;
  // The estimate is never too early.
  Date date = {static_cast<int32_t>(1971 + floorDivide(moment, secondsPerMeanYear)), 1, 1};
  while (startOf(date) > moment)
    --date.year;
  date.day += static_cast<int32_t>((moment - startOf(date)) / secondsPerDay);
  while (date.day > daysInMonth(date.year, date.month))
    date.day -= daysInMonth(date.year, date.month++);
  return date;
}

} // namespace attort
