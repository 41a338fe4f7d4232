// Only the latest failure's reason is kept.

#include "Atto24/State/Failure.h"

#include <array>
#include <cstdarg>
#include <cstdio>

namespace attort::atto24 {
namespace {

std::array<char, 512> message;

} // namespace

std::false_type fail(const char *format, ...) {
  // An argument may be the old message.
  decltype(message) text;
  va_list arguments;
  va_start(arguments, format);
  std::vsnprintf(text.data(), text.size(), format, arguments);
  va_end(arguments);
  message = text;
  return {};
}

std::false_type failForLackOfMemory() { return fail("the system has no more memory to give"); }

const char *failureMessage() { return message.data(); }

} // namespace attort::atto24
