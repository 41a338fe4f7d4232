// The thread.* calls, and the dumps.

#include "Atto24/Debugger/Inspect.h"
#include "Atto24/State/Interrupts.h"
#include "Atto24/State/Thread.h"
#include "Common/Output.h"

#include <new>

namespace attort::atto24 {
namespace {

constexpr int guestLimit = 1 << 16;
int32_t newestId;

/// The record of thread.getInfo and thread.update.
enum Field : uint8_t { Id, Ip, Cursor, FirstRegister, Zero = 13, Negative, Handler, FieldCount };

/// The cells of either of those instructions. The caller's ip is past them during the call.
constexpr int32_t recordCallCells = 4;

Thread *needThread(int32_t id) {
  Thread *thread = findThread(id);
  if (!thread)
    fail("there is no thread %d", id);
  return thread;
}

/// The memory of a thread, if it has that address.
Memory *memoryHolding(int32_t id, int32_t address) {
  Thread *thread = needThread(id);
  if (!thread)
    return nullptr;
  if (thread->memory.contains(address))
    return &thread->memory;
  fail("address %d is outside the memory of thread %d, which has %d cells", address, id,
       thread->memory.size());
  return nullptr;
}

void destroy(Thread *guest) {
  guest->release();
  std::free(guest);
}

} // namespace

extern "C" int32_t atto24_thread_create(int32_t cells, int32_t from) {
  if (callerIsGuest())
    return true;
  if (cells < 0 || cells > static_cast<int32_t>(maxCells - spareCells))
    return fail("cannot make a thread from %d cells", cells);
  if (!caller->memory.canRead(from, cells))
    return false;
  if (guests.size() == guestLimit || newestId == INT32_MAX)
    return fail("there are too many threads: %d guests can exist at once", guestLimit);

  void *room = guests.makeRoom() ? std::malloc(sizeof(Thread)) : nullptr;
  if (!room)
    return failForLackOfMemory();
  auto *guest = new (room) Thread;
  if (!guest->create(newestId + 1, cells)) {
    destroy(guest);
    return false;
  }
  guest->memory.copy(0, caller->memory, from, cells);
  guests.pushInRoom(guest);
  ++newestId;
  return true;
}

extern "C" int32_t atto24_thread_remove(int32_t id) {
  if (callerIsGuest() || id == 0)
    return true;
  Thread *guest = needThread(id);
  if (!guest)
    return false;
  Thread **place = std::find(guests.begin(), guests.end(), guest);
  interrupts.forget(*guest);
  guests.erase(place, place + 1);
  destroy(guest);
  return true;
}

extern "C" int32_t atto24_nothing() { return true; }

extern "C" int32_t atto24_thread_get_id(int32_t &id) {
  id = running().id;
  return true;
}

extern "C" int32_t atto24_thread_get_info(int32_t id, int32_t &result) {
  const Thread *thread = needThread(id);
  int32_t record = thread ? caller->heap.allocate(FieldCount) : 0;
  if (record == 0)
    return false;
  Memory &memory = caller->memory;
  const Registers &regs = thread->regs;
  memory.setInt(record + Id, id);
  memory.setInt(record + Ip, thread == caller ? thread->ip - recordCallCells : thread->ip);
  memory.setInt(record + Cursor, regs.integer(Register::SBP));
  for (int field = FirstRegister; field < Zero; ++field)
    memory.set(record + field, regs.get(static_cast<Register>(field - FirstRegister)));
  memory.setInt(record + Zero, regs.flags().zero);
  memory.setInt(record + Negative, regs.flags().negative);
  memory.setInt(record + Handler, thread->errorHandler);
  result = record;
  return true;
}

extern "C" int32_t atto24_thread_update(int32_t id, int32_t record) {
  Thread *thread = needThread(id);
  const Memory &memory = caller->memory;
  if (!thread || !memory.canRead(record, FieldCount))
    return false;
  Registers &regs = thread->regs;
  thread->ip = stepped(memory.getInt(record + Ip), thread == caller ? recordCallCells : 0);
  regs.integer(Register::SBP) = memory.getInt(record + Cursor);
  for (int field = FirstRegister; field < Zero; ++field)
    regs.set(static_cast<Register>(field - FirstRegister), memory.get(record + field));
  regs.setFlags({memory.get(record + Zero) != 0, memory.get(record + Negative) != 0});
  thread->errorHandler = memory.getInt(record + Handler);
  return true;
}

extern "C" int32_t atto24_thread_switch(int32_t id) {
  Thread *thread = needThread(id);
  if (thread)
    switchTo(*thread);
  return thread != nullptr;
}

extern "C" int32_t atto24_thread_set_interrupt(int32_t number, int32_t address) {
  return interrupts.setHandler(number, address);
}

extern "C" int32_t atto24_thread_finish_interrupt() {
  interrupts.finish();
  return true;
}

extern "C" int32_t atto24_thread_read(int32_t id, int32_t address, double &result) {
  const Memory *memory = memoryHolding(id, address);
  if (memory)
    result = memory->get(address);
  return memory != nullptr;
}

extern "C" int32_t atto24_thread_write(int32_t id, int32_t address, double value) {
  Memory *memory = memoryHolding(id, address);
  return memory && memory->write(address, value);
}

extern "C" int32_t atto24_thread_dump() {
  if (!callerIsGuest())
    showThreads();
  return true;
}

extern "C" int32_t atto24_mem_dump() {
  printMessage("thread %d is running\n", running().id);
  showDataStack();
  showThreads();
  return true;
}

} // namespace attort::atto24
