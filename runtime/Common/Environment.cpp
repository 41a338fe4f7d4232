// A variable with a value that makes no sense stops the program, rather than being ignored.

#include "Common/Environment.h"

#include "Common/Exit.h"
#include "Platform/Process.h"

#include <cerrno>
#include <cstdlib>

namespace attort {

const char *environmentText(const char *name) {
  const char *text = platform::getVariable(name);
  return text && *text ? text : nullptr;
}

std::optional<int64_t> environmentInteger(const char *name, int64_t least) {
  const char *text = environmentText(name);
  if (!text)
    return std::nullopt;
  char *end = nullptr;
  errno = 0;
  int64_t value = std::strtoll(text, &end, 10);
  if (*end == 0 && errno == 0 && value >= least)
    return value;
  if (least == INT64_MIN)
    fatalError("%s must be a whole number, not '%s'", name, text);
  fatalError("%s must be a whole number of at least %lld, not '%s'", name,
             static_cast<long long>(least), text);
}

} // namespace attort
