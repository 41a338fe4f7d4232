// The streams and clocks of Platform/Process.h, as Linux and WASI both have them.

#include "Platform/Process.h"

#include <cerrno>
#include <cstdlib>
#include <ctime>
#include <poll.h>
#include <unistd.h>

namespace attort::platform {
namespace {

constexpr int64_t nanosecondsPerSecond = 1'000'000'000;

/// Whether a failed transfer is worth another try. Our parent may have left a stream non-blocking.
bool waitToRetry(int descriptor, short event) {
  if (errno != EAGAIN)
    return errno == EINTR;
  pollfd request = {descriptor, event, 0};
  poll(&request, 1, -1);
  return true;
}

} // namespace

WriteResult write(Stream stream, std::string_view bytes) {
  int descriptor = static_cast<int>(stream);
  while (!bytes.empty()) {
    ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
    if (written >= 0)
      bytes.remove_prefix(written);
    else if (!waitToRetry(descriptor, POLLOUT))
      return errno == EPIPE ? WriteResult::NoReader : WriteResult::Failed;
  }
  return WriteResult::Written;
}

size_t readInput(std::span<char> buffer) {
  ssize_t count = 0;
  do
    count = read(STDIN_FILENO, buffer.data(), buffer.size());
  while (count < 0 && waitToRetry(STDIN_FILENO, POLLIN));
  return count < 0 ? 0 : count;
}

bool isTerminal(Stream stream) { return isatty(static_cast<int>(stream)) != 0; }

const char *getVariable(const char *name) { return std::getenv(name); }

uint64_t randomSeed() {
  uint64_t seed = 0;
  return getentropy(&seed, sizeof seed) == 0 ? seed : steadyNanoseconds();
}

int64_t steadyNanoseconds() {
  timespec now = {};
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (now.tv_sec * nanosecondsPerSecond) + now.tv_nsec;
}

void sleepNanoseconds(int64_t duration) {
  timespec rest = {duration / nanosecondsPerSecond,
                   static_cast<long>(duration % nanosecondsPerSecond)};
  while (duration > 0 && nanosleep(&rest, &rest) != 0 && errno == EINTR) {
  }
}

} // namespace attort::platform
