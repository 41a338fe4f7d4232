// Any int is an interrupt's number, so the handlers are in a hash table, with linear probing.

#include "Atto24/State/Interrupts.h"

namespace attort::atto24 {

/// The slot that holds a number's handler, or the empty one where it belongs.
Interrupts::Handler &Interrupts::slotFor(const Vector<Handler> &table, int32_t number) {
  constexpr uint64_t goldenRatio = 0x9E3779B97F4A7C15;
  for (auto index = static_cast<size_t>(number * goldenRatio >> 32);; ++index) {
    Handler &slot = table[index & (table.size() - 1)];
    if (!slot.address || slot.number == number)
      return slot;
  }
}

bool Interrupts::makeRoomForHandler() {
  if (handlerCount < handlers.size() / 2)
    return true;
  Vector<Handler> larger;
  if (!larger.resize(std::max<size_t>(handlers.size() * 2, 16)))
    return false;
  for (const Handler &handler : handlers)
    if (handler.address)
      slotFor(larger, handler.number) = handler;
  handlers.release();
  handlers = larger;
  return true;
}

bool Interrupts::setHandler(int32_t number, int32_t address) {
  if (!makeRoomForHandler() || !open.makeRoom())
    return failForLackOfMemory();
  Handler &slot = slotFor(handlers, number);
  handlerCount += !slot.address;
  slot = {number, address};
  if (number == jumpInterrupt)
    jumpHandler = address;
  return true;
}

std::optional<int32_t> Interrupts::handlerOf(int32_t number) const {
  return handlers.empty() ? std::nullopt : slotFor(handlers, number).address;
}

bool Interrupts::raise(int32_t number) {
  constexpr int openLimit = 1 << 20;
  std::optional<int32_t> handler = handlerOf(number);
  if (!handler)
    return true;
  if (callerIsGuest()) {
    takeFromGuest(running(), *handler);
    return true;
  }
  if (open.size() >= openLimit)
    return fail("interrupts are nested %d deep", openLimit);
  if (!open.makeRoom(2))
    return failForLackOfMemory();
  take(mainThread, *handler);
  return true;
}

void Interrupts::forget(const Thread &guest) {
  if (guestEntry != noGuest && open[guestEntry].thread == &guest)
    open[guestEntry].thread = &mainThread;
}

bool hasInterruptHandler(int32_t number) { return interrupts.handlerOf(number).has_value(); }

void raiseInGuest(int32_t number) {
  if (callerIsGuest())
    interrupts.raise(number);
}

} // namespace attort::atto24
