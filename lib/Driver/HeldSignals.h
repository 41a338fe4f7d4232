// While temporary files exist, a signal that would end attoc waits until they have been removed.
#pragma once

#include <csignal>
#include <iterator>

namespace attoc {

/// Notes such a signal when it comes, and raises it again on being destroyed.
class HeldSignals {
public:
  HeldSignals();
  HeldSignals(const HeldSignals &) = delete;
  ~HeldSignals();

private:
  static constexpr int numbers[] = {SIGHUP, SIGINT, SIGPIPE, SIGQUIT, SIGTERM, SIGXFSZ};
  struct sigaction previous[std::size(numbers)];
};

} // namespace attoc
