// The time.* calls. A time is a reading of a calendar and a clock, and belongs to no zone until it
// is converted to or from Unix seconds.

#include "Atto24/Debugger/Inspect.h"
#include "Atto24/Library/Calls.h"
#include "Common/Calendar.h"
#include "Common/Environment.h"
#include "Platform/TimeZone.h"

#include <cmath>
#include <ctime>

namespace attort::atto24 {
namespace {

constexpr int lastYear = 20000;
constexpr int64_t firstReading = startOf({-lastYear, 1, 1});
constexpr int64_t lastReading = startOf({lastYear + 1, 1, 1}) - 1;

/// Standard time counts ticks from the start of year 1.
constexpr int64_t standardEpoch = startOf({1, 1, 1});
constexpr int64_t ticksPerSecond = 10'000'000;

Time *findTime(int32_t id) { return caller->objects.times.find(id); }

/// A reading that the clocks skip or repeat is taken with the offset from before the change.
int64_t unixSeconds(const Time &time) {
  int32_t before = platform::utcOffset(time.reading - secondsPerDay);
  int32_t then = platform::utcOffset(time.reading - before);
  bool hasChanged = then != before && platform::utcOffset(time.reading - then) == then;
  return time.reading - (hasChanged ? then : before);
}

bool failForYear() { return fail("the year would be outside %d to %d", -lastYear, lastYear); }

bool setReading(Time &time, int64_t reading) {
  if (reading < firstReading || reading > lastReading)
    return failForYear();
  time.reading = reading;
  return true;
}

bool setUnixSeconds(Time &time, int64_t seconds) {
  if (seconds < firstReading - secondsPerDay || seconds > lastReading + secondsPerDay)
    return failForYear();
  return setReading(time, seconds + platform::utcOffset(seconds));
}

bool isMoment(double value) {
  return std::isfinite(value) || fail("%s is not a moment in time", spell(value).data());
}

bool addTimes(int32_t id, int32_t otherId, int sign) {
  Time *time = findTime(id);
  const Time *other = time ? findTime(otherId) : nullptr;
  return other &&
         setUnixSeconds(*time, unixSeconds(*time) + (sign * (unixSeconds(*other) - standardEpoch)));
}

int64_t now() {
  static const std::optional<int64_t> frozen = environmentInteger("ATTO_CLOCK");
  return frozen ? *frozen : std::time(nullptr);
}

} // namespace

extern "C" int32_t atto24_time_new(int32_t &id) {
  return caller->objects.times.add({standardEpoch, 0}, id);
}

extern "C" int32_t atto24_time_set(int32_t id, int32_t hour, int32_t minute, int32_t second) {
  Time *time = findTime(id);
  if (!time)
    return false;
  if (hour < 0 || hour > 23 || minute < 0 || minute > 59 || second < 0 || second > 59)
    return fail("%d:%02d:%02d is not a time of day", hour, minute, second);
  time->reading += (hour * secondsPerHour) + (minute * 60) + second - timeOfDay(time->reading);
  return true;
}

extern "C" int32_t atto24_time_set_date(int32_t id, int32_t month, int32_t day, int32_t year) {
  Time *time = findTime(id);
  if (!time)
    return false;
  if (year < -lastYear || year > lastYear)
    return failForYear();
  if (month < 1 || month > 12 || day < 1 || day > daysInMonth(year, month))
    return fail("there is no date with month %d, day %d and year %d", month, day, year);
  time->reading = startOf({year, month, day}) + timeOfDay(time->reading);
  return true;
}

extern "C" int32_t atto24_time_set_unix(int32_t id, double seconds) {
  Time *time = findTime(id);
  return time && isMoment(seconds) && setUnixSeconds(*time, truncateToLong(seconds));
}

extern "C" int32_t atto24_time_set_std(int32_t id, double ticks) {
  Time *time = findTime(id);
  return time && isMoment(ticks) &&
         setUnixSeconds(*time, floorDivide(truncateToLong(ticks), ticksPerSecond) + standardEpoch);
}

extern "C" int32_t atto24_time_get_std(int32_t id, double &ticks) {
  const Time *time = findTime(id);
  if (time)
    ticks = static_cast<double>(unixSeconds(*time) - standardEpoch) * ticksPerSecond;
  return time != nullptr;
}

extern "C" int32_t atto24_time_get_unix(int32_t id, double &seconds) {
  const Time *time = findTime(id);
  if (time)
    seconds = static_cast<double>(unixSeconds(*time));
  return time != nullptr;
}

extern "C" int32_t atto24_time_get_date_time(int32_t id, int32_t to) {
  const Time *time = findTime(id);
  if (!time)
    return false;
  Date date = dateOf(time->reading);
  int64_t seconds = timeOfDay(time->reading);
  int64_t fields[] = {date.month,        date.day,
                      date.year,         (seconds / secondsPerHour) + time->offset,
                      seconds / 60 % 60, seconds % 60};
  if (!caller->memory.prepareStore(to, std::ssize(fields)))
    return false;
  for (int64_t field : fields)
    caller->memory.set(to++, static_cast<double>(field));
  return true;
}

extern "C" int32_t atto24_time_set_utc_offset(int32_t id, int32_t hours) {
  Time *time = findTime(id);
  if (time)
    time->offset = hours;
  return time != nullptr;
}

extern "C" int32_t atto24_time_get_utc_offset(int32_t id, int32_t &hours) {
  const Time *time = findTime(id);
  if (time)
    hours = time->offset;
  return time != nullptr;
}

extern "C" int32_t atto24_time_add(int32_t id, int32_t other) { return addTimes(id, other, 1); }

extern "C" int32_t atto24_time_sub(int32_t id, int32_t other) { return addTimes(id, other, -1); }

extern "C" int32_t atto24_time_set_to_current(int32_t id) {
  Time *time = findTime(id);
  return time && setUnixSeconds(*time, now());
}

extern "C" int32_t atto24_time_set_gmt(int32_t id) {
  Time *time = findTime(id);
  return time && setReading(*time, now());
}

extern "C" int32_t atto24_time_free(int32_t id) { return caller->objects.times.free(id); }

} // namespace attort::atto24
