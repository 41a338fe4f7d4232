// Platform/Process.h on Windows. The streams are used as handles, below the C library, which would
// translate line ends. The program runs in a fiber, whose stack can have any size.

#include "Platform/Process.h"

#include "Platform/Saving.h"
#include "Platform/Windows/WideText.h"

#include <cerrno>
#include <cfloat>

namespace attort::platform {
namespace {

constexpr size_t mebibyte = size_t{1} << 20;
constexpr size_t deepStack = 4096 * mebibyte;
constexpr size_t usualStack = 8 * mebibyte;
constexpr size_t libraryStack = mebibyte / 4; ///< What the runtime and libc may need on top.

bool (*interruptHandler)();
void (*overflowHandler)();
void (*fiberProgram)();
HANDLE mainThread;
SRWLOCK interruptLock = SRWLOCK_INIT;
UINT formerCodePage;
size_t stackSize;

HANDLE handleOf(Stream stream) {
  constexpr DWORD names[] = {STD_INPUT_HANDLE, STD_OUTPUT_HANDLE, STD_ERROR_HANDLE};
  return GetStdHandle(names[static_cast<int>(stream)]);
}

void restoreCodePage() {
  if (formerCodePage != 0)
    SetConsoleOutputCP(formerCodePage);
}

/// Windows calls this in a new thread. Halting the program's makes it like a signal handler.
BOOL WINAPI onInterrupt(DWORD /*event*/) {
  static bool putOff;
  holdInterrupts(true); // waits for a save to end
  SuspendThread(mainThread);
  CONTEXT context = {};
  context.ContextFlags = CONTEXT_CONTROL;
  GetThreadContext(mainThread, &context); // waits until it has halted
  if (putOff || interruptHandler())
    endInterrupted();
  putOff = true;
  ResumeThread(mainThread);
  holdInterrupts(false);
  return TRUE;
}

LONG WINAPI onException(EXCEPTION_POINTERS *exception) {
  if (exception->ExceptionRecord->ExceptionCode == EXCEPTION_STACK_OVERFLOW)
    overflowHandler();
  return EXCEPTION_CONTINUE_SEARCH;
}

void WINAPI runFiber(void * /*parameter*/) {
  ULONG forHandler = libraryStack / 4;
  SetThreadStackGuarantee(&forHandler);
  _fpreset(); // MinGW's mathematics needs the x87's full precision, which a new fiber may lack.
  fiberProgram();
}

} // namespace

WriteResult write(Stream stream, std::string_view bytes) {
  while (!bytes.empty()) {
    DWORD written = 0;
    if (!WriteFile(handleOf(stream), bytes.data(), bytes.size(), &written, nullptr)) {
      DWORD reason = GetLastError();
      errno = reason == ERROR_DISK_FULL ? ENOSPC : EIO;
      bool noReader = reason == ERROR_BROKEN_PIPE || reason == ERROR_NO_DATA ||
                      reason == ERROR_PIPE_NOT_CONNECTED;
      return noReader ? WriteResult::NoReader : WriteResult::Failed;
    }
    bytes.remove_prefix(written);
  }
  return WriteResult::Written;
}

size_t readInput(std::span<char> buffer) {
  // A console gives no bytes on Ctrl-C too, and the handler is then about to end the process.
  DWORD count = 0;
  do {
    SetLastError(ERROR_SUCCESS);
    ReadFile(handleOf(Stream::Input), buffer.data(), buffer.size(), &count, nullptr);
  } while (count == 0 && GetLastError() == ERROR_OPERATION_ABORTED);
  return count;
}

bool isTerminal(Stream stream) {
  DWORD mode = 0;
  return GetConsoleMode(handleOf(stream), &mode) != 0;
}

void startStreams(bool (*handler)()) {
  if (isTerminal(Stream::Output)) {
    formerCodePage = GetConsoleOutputCP();
    SetConsoleOutputCP(CP_UTF8);
    std::atexit(restoreCodePage);
  }
  interruptHandler = handler;
  mainThread = OpenThread(THREAD_SUSPEND_RESUME | THREAD_GET_CONTEXT, FALSE, GetCurrentThreadId());
  SetConsoleCtrlHandler(onInterrupt, TRUE);
}

void holdInterrupts(bool hold) {
  (hold ? AcquireSRWLockExclusive : ReleaseSRWLockExclusive)(&interruptLock);
}

void endInterrupted() {
  restoreCodePage();
  ExitProcess(STATUS_CONTROL_C_EXIT);
}

void runOnStack(void (*program)(), bool deep, void (*onOverflow)()) {
  fiberProgram = program;
  overflowHandler = onOverflow;
  AddVectoredExceptionHandler(1, onException);
  ConvertThreadToFiber(nullptr);
  for (stackSize = deep ? deepStack : usualStack; stackSize > libraryStack; stackSize /= 2)
    if (void *fiber = CreateFiberEx(0, stackSize, FIBER_FLAG_FLOAT_SWITCH, runFiber, nullptr))
      SwitchToFiber(fiber);
  onOverflow();
  std::abort();
}

size_t stackBytes() { return stackSize - libraryStack; }

/// Untouched memory counts against the page file, so only a modest amount is free of cost.
size_t spareAddressSpace() { return 48 * mebibyte; }

const char *getVariable(const char *name) {
  const wchar_t *value = _wgetenv(WideText(name).get());
  return value ? narrow(value) : nullptr;
}

uint64_t randomSeed() {
  return steadyNanoseconds() ^ uint64_t { GetCurrentProcessId() } << 32;
}

int64_t steadyNanoseconds() {
  LARGE_INTEGER ticks;
  LARGE_INTEGER rate;
  QueryPerformanceCounter(&ticks);
  QueryPerformanceFrequency(&rate);
  return static_cast<int64_t>(static_cast<double>(ticks.QuadPart) * 1e9 / rate.QuadPart);
}

void sleepNanoseconds(int64_t duration) {
  if (duration <= 0)
    return;
  // Sleep counts in steps of 16 ms, which is two frames. Windows 10 has a finer timer.
  constexpr DWORD highResolution = 2;
  static HANDLE timer = CreateWaitableTimerExW(nullptr, nullptr, highResolution, TIMER_ALL_ACCESS);
  LARGE_INTEGER due;
  due.QuadPart = -((duration + 99) / 100);
  if (timer && SetWaitableTimer(timer, &due, 0, nullptr, nullptr, FALSE))
    WaitForSingleObject(timer, INFINITE);
  else
    Sleep((duration + 999'999) / 1'000'000);
}

} // namespace attort::platform
