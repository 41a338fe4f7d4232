// Any int is an interrupt's number, so the handlers are in a hash table, with linear probing.

#include "Atto24/Interrupts.h"

#include "Atto24/Thread.h"

namespace attort::atto24 {

bool jumpsInterrupt;

namespace {

struct Handler {
  int32_t number;
  int32_t address;
  bool isSet;
};

Vector<Handler> handlers; ///< Its size is 0 or a power of two, and it is at most half full.
size_t handlerCount;

/// The slot that holds a number's handler, or the empty one where it belongs.
Handler &slotFor(const Vector<Handler> &table, int32_t number) {
  constexpr uint64_t goldenRatio = 0x9E3779B97F4A7C15;
  for (auto index = static_cast<size_t>(number * goldenRatio >> 32);; ++index) {
    Handler &slot = table[index & (table.size() - 1)];
    if (!slot.isSet || slot.number == number)
      return slot;
  }
}

bool makeRoomForHandler() {
  if (handlerCount < handlers.size() / 2)
    return true;
  Vector<Handler> larger;
  if (!larger.resize(std::max<size_t>(handlers.size() * 2, 16)))
    return false;
  for (const Handler &handler : handlers)
    if (handler.isSet)
      slotFor(larger, handler.number) = handler;
  handlers.release();
  handlers = larger;
  return true;
}

struct OpenInterrupt {
  int32_t thread;
  int32_t mainIp;
};

constexpr int openLimit = 1 << 20;
constexpr size_t noGuest = SIZE_MAX;

/// Once there is a handler, this always has room for a guest's entry.
Vector<OpenInterrupt> open;
size_t guestEntry = noGuest; ///< A guest's entry replaces the last, so there is at most one.

} // namespace

bool hasInterruptHandler(int32_t number) {
  return !handlers.empty() && slotFor(handlers, number).isSet;
}

bool raiseInterrupt(int32_t number) {
  const Handler *handler = handlers.empty() ? nullptr : &slotFor(handlers, number);
  if (!handler || !handler->isSet)
    return true;
  if (callerIsGuest()) {
    guestEntry = std::min(guestEntry, open.size());
    open.setSize(guestEntry);
  } else if (open.size() >= openLimit) {
    return fail("interrupts are nested %d deep", openLimit);
  } else if (!open.makeRoom(2)) {
    return failForLackOfMemory();
  }
  open.pushInRoom({running().id, mainThread.ip});
  mainThread.ip = handler->address;
  switchTo(mainThread);
  return true;
}

void raiseInGuest(int32_t number) {
  if (callerIsGuest())
    raiseInterrupt(number);
}

extern "C" int32_t atto24_thread_set_interrupt(int32_t number, int32_t address) {
  if (!makeRoomForHandler() || !open.makeRoom())
    return failForLackOfMemory();
  Handler &slot = slotFor(handlers, number);
  handlerCount += !slot.isSet;
  slot = {number, address, true};
  jumpsInterrupt |= number == jumpInterrupt;
  return true;
}

extern "C" int32_t atto24_thread_finish_interrupt() {
  if (open.empty())
    return true;
  OpenInterrupt finished = open.pop();
  if (guestEntry == open.size())
    guestEntry = noGuest;
  mainThread.ip = finished.mainIp;
  Thread *thread = findThread(finished.thread);
  switchTo(thread ? *thread : mainThread);
  return true;
}

} // namespace attort::atto24
