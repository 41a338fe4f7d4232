// Making and finding threads, and the rules for their operands and stacks.

#include "Atto24/State/Thread.h"

namespace attort::atto24 {

constinit Thread mainThread;
Belongings *caller = &mainThread;
Vector<Thread *> guests;

bool callerIsGuest() { return caller != &mainThread; }

Thread *searchForThread(int32_t id) {
  Thread **found = std::partition_point(guests.begin(), guests.end(),
                                        [&](const Thread *guest) { return guest->id < id; });
  return found != guests.end() && (*found)->id == id ? *found : nullptr;
}

bool Thread::create(int32_t threadId, int32_t imageCells) {
  id = threadId;
  memory.code = &code;
  if (!memory.create(imageCells + static_cast<int32_t>(spareCells), id == 0))
    return false;
  for (int32_t address = imageCells; address < memory.size(); ++address)
    memory.set(address, std::bit_cast<double>(plainNaNBits));
  heap.create(memory);
  return true;
}

void Thread::release() {
  objects.release();
  if (graphics)
    releaseGraphics(graphics);
  code.release();
  returns.release();
  heap.release();
  memory.release();
}

double Thread::operand(int32_t address) const {
  if (const RegisterInfo *info = registerAt(address))
    return regs.get(info->reg);
  double cell = memory.get(address);
  return payloadOf(cell) == 0 ? cell : 0;
}

int32_t Thread::intOperand(int32_t address) const {
  if (int32_t cell = memory.ints[address]; cell != notAnInt)
    return cell;
  const RegisterInfo *info = registerAt(address);
  return info && info->reg <= Register::E ? regs.integer(info->reg) : toInt(operand(address));
}

bool Thread::push(double value) {
  int32_t &cursor = regs.integer(Register::SBP);
  if (!dataStack.seek(cursor))
    return fail("cannot push: %%SBP is %d, and the data stack's length is %d", cursor,
                dataStack.size());
  if (!dataStack.widenGap())
    return false;
  DataStack::pushBelow(value);
  ++cursor;
  return true;
}

bool Thread::pushReturn(int32_t address) {
  if (returns.size() == returnLimit)
    return fail("the return stack is full: calls are nested %d deep", int{returnLimit});
  return returns.push(address) || failForLackOfMemory();
}

} // namespace attort::atto24
