// Every ending flushes the output first, so what a program printed comes before its error.

#include "Common/Exit.h"

#include "Common/Entries.h"
#include "Common/Output.h"
#include "abi/Program.h"

#include <cstdio>
#include <cstdlib>

namespace attort {
namespace {

[[gnu::format(printf, 3, 0)]] void report(const char *file, int32_t line, const char *format,
                                          va_list arguments) {
  char message[1024];
  std::vsnprintf(message, sizeof message, format, arguments);
  printMessage("%s:%d: runtime error: %s\n", file, line, message);
}

} // namespace

void exitProgram() {
  flushOutput();
  std::exit(0);
}

void reportError(const char *file, int32_t line, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  report(file, line, format, arguments);
  va_end(arguments);
}

void fatalErrorAt(const char *file, int32_t line, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  report(file, line, format, arguments);
  va_end(arguments);
  std::exit(runtimeErrorStatus);
}

void fatalError(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  report(atto_source_name, 0, format, arguments);
  va_end(arguments);
  std::exit(runtimeErrorStatus);
}

} // namespace attort

void atto_exit() { attort::exitProgram(); }

void atto_fail(const char *file, int32_t line, const char *message) {
  attort::fatalErrorAt(file, line, "%s", message);
}
