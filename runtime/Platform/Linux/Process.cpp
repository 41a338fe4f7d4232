// Signals and stacks on Linux.
//
// A program that recurses runs on a stack of its own: a large mapping that costs nothing until it
// is used, with an inaccessible guard at its low end. A fault in the guard is an overflow.

#include "Platform/Process.h"

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <sys/mman.h>
#include <sys/resource.h>
#include <ucontext.h>

namespace attort::platform {
namespace {

constexpr size_t mebibyte = size_t{1} << 20;
constexpr size_t deepStack = 4096 * mebibyte;
constexpr size_t usualStack = 8 * mebibyte;
constexpr size_t guardBytes = mebibyte;
constexpr size_t libraryStack = mebibyte / 4; ///< What the runtime and libc may need on top.

bool (*interruptHandler)();
void (*overflowHandler)();
volatile sig_atomic_t interruption;
char *guard;
size_t stackSize;

size_t limitOn(int resource) {
  rlimit limit = {RLIM_INFINITY, RLIM_INFINITY};
  getrlimit(resource, &limit);
  return limit.rlim_cur;
}

size_t mappingLimit() { return std::min(limitOn(RLIMIT_AS), limitOn(RLIMIT_DATA)); }

void onInterrupt(int number) {
  interruption = number;
  if (interruptHandler())
    endInterrupted();
}

/// If this returns, the fault comes again and has its usual effect.
void onFault(int /*number*/, siginfo_t *info, void * /*context*/) {
  if (info->si_addr >= guard && info->si_addr < guard + guardBytes)
    overflowHandler();
}

void catchOverflow() {
  static char handlerStack[1 << 16];
  stack_t stack = {handlerStack, 0, sizeof handlerStack};
  sigaltstack(&stack, nullptr);
  struct sigaction action = {};
  action.sa_sigaction = onFault;
  action.sa_flags = SA_SIGINFO | SA_ONSTACK | SA_RESETHAND;
  sigaction(SIGSEGV, &action, nullptr);
}

/// Maps the largest stack that the system gives, up to `wanted`.
bool mapStack(size_t wanted) {
  for (size_t size = std::min(wanted, mappingLimit() / 4); size > libraryStack; size /= 2) {
    void *start = mmap(nullptr, guardBytes + size, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
    if (start != MAP_FAILED) {
      guard = static_cast<char *>(start);
      stackSize = size;
      return mprotect(guard, guardBytes, PROT_NONE) == 0;
    }
  }
  return false;
}

} // namespace

void startStreams(bool (*handler)()) {
  // Failed writes then come back as errors.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);

  interruptHandler = handler;
  for (int number : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction action = {};
    sigaction(number, nullptr, &action);
    if (action.sa_handler == SIG_IGN) // as under nohup
      continue;
    action.sa_handler = onInterrupt;
    action.sa_flags = SA_RESETHAND | SA_NODEFER | SA_ONSTACK;
    sigaction(number, &action, nullptr);
  }
}

void endInterrupted() {
  std::raise(interruption);
  std::_Exit(128 + interruption);
}

void runOnStack(void (*program)(), bool deep, void (*onOverflow)()) {
  if (!deep && limitOn(RLIMIT_STACK) >= usualStack) {
    stackSize = usualStack / 2; // Arguments and the environment may take a quarter.
    program();
  }
  if (!mapStack(deep ? deepStack : usualStack))
    onOverflow();
  overflowHandler = onOverflow;
  catchOverflow();

  static ucontext_t context;
  getcontext(&context);
  context.uc_stack = {guard + guardBytes, 0, stackSize};
  makecontext(&context, program, 0);
  setcontext(&context);
  std::abort();
}

size_t stackBytes() { return stackSize - libraryStack; }

size_t spareAddressSpace() { return std::min(mappingLimit() / 16, 1024 * mebibyte); }

} // namespace attort::platform
