// One buffer stands between the program and its standard output.
//
// Ctrl-C can come at any moment, and its handler writes the buffer out. So the count grows only
// after the bytes are in place, and a Ctrl-C that comes during a flush waits for the end of it.

#include "Common/Output.h"

#include "Common/Entries.h"
#include "Common/Exit.h"
#include "Platform/Process.h"

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>

namespace attort {
namespace {

using platform::Stream;

char buffer[1 << 16];
std::atomic<size_t> count;
std::atomic<bool> flushing;
std::atomic<bool> interrupted;
bool toTerminal;

size_t buffered() { return count.load(std::memory_order_relaxed); }

void publish(size_t newCount) {
  std::atomic_signal_fence(std::memory_order_release);
  count.store(newCount, std::memory_order_relaxed);
}

bool flushOnInterrupt() {
  interrupted = true;
  if (flushing)
    return false;
  platform::write(Stream::Output, {buffer, count});
  return true;
}

} // namespace

void startOutput() {
  platform::startStreams(flushOnInterrupt);
  toTerminal = platform::isTerminal(Stream::Output);
}

void flushOutput() {
  if (buffered() == 0)
    return;
  flushing = true;
  platform::WriteResult result = platform::write(Stream::Output, {buffer, buffered()});
  publish(0);
  flushing = false;
  if (interrupted)
    platform::endInterrupted();
  if (result == platform::WriteResult::NoReader)
    std::exit(closedPipeStatus);
  if (result == platform::WriteResult::Failed)
    fatalError("cannot write to standard output: %s", std::strerror(errno));
}

void printByte(uint8_t byte) {
  size_t at = buffered();
  buffer[at] = static_cast<char>(byte);
  publish(at + 1);
  if (at + 1 == sizeof buffer || (toTerminal && byte == '\n'))
    flushOutput();
}

void printText(std::string_view text) {
  bool endsLine = toTerminal && text.find('\n') != std::string_view::npos;
  while (!text.empty()) {
    size_t part = std::min(text.size(), sizeof buffer - buffered());
    std::memcpy(buffer + buffered(), text.data(), part);
    publish(buffered() + part);
    text.remove_prefix(part);
    if (buffered() == sizeof buffer)
      flushOutput();
  }
  if (endsLine)
    flushOutput();
}

void printInteger(int64_t value) {
  // The digits end in the middle of the array, so that a copy of a fixed size can take them.
  constexpr size_t longest = 24;
  char digits[2 * longest] = {};
  char *first = digits + longest;
  uint64_t rest = value < 0 ? 0 - static_cast<uint64_t>(value) : value;
  do {
    *--first = static_cast<char>('0' + (rest % 10));
    rest /= 10;
  } while (rest != 0);
  if (value < 0)
    *--first = '-';

  size_t length = digits + longest - first;
  if (buffered() + longest >= sizeof buffer)
    flushOutput();
  std::memcpy(buffer + buffered(), first, longest);
  publish(buffered() + length);
}

void printMessageList(const char *format, va_list arguments) {
  flushOutput();
  char text[2048];
  int length = std::vsnprintf(text, sizeof text, format, arguments);
  platform::write(Stream::Error, {text, std::min<size_t>(std::max(length, 0), sizeof text - 1)});
}

void printMessage(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  printMessageList(format, arguments);
  va_end(arguments);
}

} // namespace attort

void atto_print_byte(int32_t byte) { attort::printByte(static_cast<uint8_t>(byte)); }

void atto_print_text(const char *bytes, int32_t count) {
  attort::printText({bytes, static_cast<size_t>(count)});
}

void atto_print_integer(int64_t value) { attort::printInteger(value); }
