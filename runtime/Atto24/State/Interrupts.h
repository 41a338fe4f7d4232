// Interrupts: a table of handlers, which all run in thread 0, and a stack of those still open.
#pragma once

#include "Atto24/State/Thread.h"

#include <optional>

namespace attort::atto24 {

/// Raised by each `jmp` and `call` of a guest.
constexpr int32_t jumpInterrupt = 0;

class Interrupts {
public:
  [[nodiscard]] bool setHandler(int32_t number, int32_t address);
  std::optional<int32_t> handlerOf(int32_t number) const;

  /// Takes an interrupt, if it has a handler. The running thread's ip is already where it will go
  /// on. Only thread 0's can fail.
  bool raise(int32_t number);

  void takeFromGuest(Thread &guest, int32_t handler) {
    guestEntry = std::min(guestEntry, open.size());
    open.setSize(guestEntry);
    take(guest, handler);
  }

  void finish() {
    if (open.empty())
      return;
    Open finished = open.pop();
    if (guestEntry == open.size())
      guestEntry = noGuest;
    mainThread.ip = finished.mainIp;
    switchTo(*finished.thread);
  }

  /// The guest is being removed, so its open interrupt will end in thread 0.
  void forget(const Thread &guest);

  std::optional<int32_t> jumpHandler; ///< A copy, for the guests' jumps to ask cheaply.

private:
  struct Handler {
    int32_t number;
    std::optional<int32_t> address;
  };

  struct Open {
    Thread *thread;
    int32_t mainIp;
  };

  static constexpr size_t noGuest = SIZE_MAX;

  static Handler &slotFor(const Vector<Handler> &table, int32_t number);
  bool makeRoomForHandler();

  void take(Thread &thread, int32_t handler) {
    open.pushInRoom({&thread, mainThread.ip});
    mainThread.ip = handler;
    switchTo(mainThread);
  }

  Vector<Handler> handlers; ///< Its size is 0 or a power of two, and it is at most half full.
  size_t handlerCount = 0;
  Vector<Open> open;           ///< Once there is a handler, it always has room for a guest's entry.
  size_t guestEntry = noGuest; ///< A guest's entry replaces the last, so there is at most one.
};

inline Interrupts interrupts;

} // namespace attort::atto24
