// A handler is used, not a signal mask: a mask binds only one thread, and a child would inherit it.

#include "HeldSignals.h"

namespace attoc {

static volatile std::sig_atomic_t pending = 0;

static void note(int number) {
  // The write that passed the limit on a file's size fails, and that is reported like a full disk.
  if (number != SIGXFSZ)
    pending = number;
}

HeldSignals::HeldSignals() {
  struct sigaction action = {};
  action.sa_handler = note;
  action.sa_flags = SA_RESTART;
  for (size_t i = 0; i < std::size(numbers); ++i)
    sigaction(numbers[i], &action, &previous[i]);
}

HeldSignals::~HeldSignals() {
  for (size_t i = 0; i < std::size(numbers); ++i)
    sigaction(numbers[i], &previous[i], nullptr);
  if (int number = pending) {
    pending = 0;
    std::raise(number);
  }
}

} // namespace attoc
