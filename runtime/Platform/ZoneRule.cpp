// Reads a zone's rule, and applies it to any year.

#include "Platform/ZoneRule.h"

#include "Common/Calendar.h"

#include <cctype>
#include <cstring>
#include <initializer_list>

namespace attort::platform {
namespace {

using Change = ZoneRule::Change;

constexpr int32_t usualChangeTime = 2 * secondsPerHour;

class Parser {
public:
  explicit Parser(const char *text) : next(text) {}

  /// rule := name time [name [time] ["," change "," change]]
  std::optional<ZoneRule> rule() {
    // Where it names no changes, C libraries take those of the United States.
    ZoneRule rule = {.standardOffset = 0,
                     .summerOffset = 0,
                     .summerStart = {Change::Form::Weekday, 3, 2, 0, usualChangeTime},
                     .summerEnd = {Change::Form::Weekday, 11, 1, 0, usualChangeTime}};
    name();
    rule.standardOffset = rule.summerOffset = -time();
    if (*next != 0) {
      name();
      rule.summerOffset =
          *next == 0 || *next == ',' ? rule.standardOffset + secondsPerHour : -time();
    }
    if (take(',')) {
      rule.summerStart = change();
      expect(',');
      rule.summerEnd = change();
    }
    return isValid && *next == 0 ? std::optional(rule) : std::nullopt;
  }

private:
  bool take(char wanted) {
    bool found = *next == wanted;
    next += found;
    return found;
  }

  void expect(char wanted) { isValid &= take(wanted); }

  /// name := three or more letters | "<" anything ">"
  void name() {
    const char *start = next;
    if (take('<')) {
      next += std::strcspn(next, ">");
      expect('>');
    } else {
      while (std::isalpha(static_cast<unsigned char>(*next)))
        ++next;
    }
    isValid &= next - start >= 3;
  }

  int32_t number(int32_t least, int32_t most) {
    const char *start = next;
    int32_t value = 0;
    while (*next >= '0' && *next <= '9' && value <= most)
      value = (value * 10) + (*next++ - '0');
    isValid &= next != start && value >= least && value <= most;
    return value;
  }

  /// time := ["+" | "-"] hours [":" minutes [":" seconds]]
  int32_t time() {
    int sign = !take('+') && take('-') ? -1 : 1;
    int32_t seconds = number(0, 167) * secondsPerHour;
    if (take(':'))
      seconds += number(0, 59) * 60;
    if (take(':'))
      seconds += number(0, 59);
    return sign * seconds;
  }

  /// change := ("M" month "." week "." weekday | "J" day | day) ["/" time]
  Change change() {
    Change change = {};
    if (take('M')) {
      change.form = Change::Form::Weekday;
      change.month = number(1, 12);
      expect('.');
      change.week = number(1, 5);
      expect('.');
      change.day = number(0, 6);
    } else if (take('J')) {
      change.form = Change::Form::DayIgnoringLeap;
      change.day = number(1, 365);
    } else {
      change.day = number(0, 365);
    }
    change.time = take('/') ? time() : usualChangeTime;
    return change;
  }

  const char *next;
  bool isValid = true;
};

} // namespace

int64_t Change::readingIn(int32_t year) const {
  constexpr int32_t daysBeforeMarch = 59;
  if (form == Form::DayFromZero)
    return startOf({year, 1, day + 1}) + time;
  if (form == Form::DayIgnoringLeap)
    return startOf(day > daysBeforeMarch ? Date{year, 3, day - daysBeforeMarch}
                                         : Date{year, 1, day}) +
           time;
  constexpr int32_t thursday = 4; // 1 January 1970 was one.
  int64_t ahead = day - thursday - (startOf({year, month, 1}) / secondsPerDay);
  auto date = static_cast<int32_t>(ahead - (floorDivide(ahead, 7) * 7)) + (week * 7) - 6;
  return startOf({year, month, date > daysInMonth(year, month) ? date - 7 : date}) + time;
}

std::optional<ZoneRule> ZoneRule::parse(const char *text) {
  // These names need no zone file.
  for (const char *name : {"UTC", "GMT", "Etc/UTC"})
    if (std::strcmp(text, name) == 0)
      return Parser("UTC0").rule();
  return Parser(text).rule();
}

int32_t ZoneRule::utcOffset(int64_t unixSeconds) const {
  int32_t year = dateOf(unixSeconds).year;
  int64_t start = summerStart.readingIn(year) - standardOffset;
  int64_t end = summerEnd.readingIn(year) - summerOffset;
  // South of the equator, summer spans the new year.
  bool isSummer = start <= end ? unixSeconds >= start && unixSeconds < end
                               : unixSeconds >= start || unixSeconds < end;
  // The GNU C library has no summer time before 1970, and every target gives the same answers.
  return isSummer && year >= 1970 ? summerOffset : standardOffset;
}

} // namespace attort::platform
