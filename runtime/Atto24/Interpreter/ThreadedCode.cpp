// Keeps a thread's Ops: makes each when it is first reached, and drops it when its cells change.

#include "Atto24/Interpreter/ThreadedCode.h"

#include "Atto24/Bridge/CompiledCode.h"
#include "Atto24/Bridge/Statistics.h"
#include "Atto24/Interpreter/Decoder.h"
#include "Atto24/Interpreter/OpFunctions.h"

#include <utility>

namespace attort::atto24 {
namespace {

/// An Op takes 32 bytes, so code above this address is left to the plain interpreter.
constexpr uint32_t mostCovered = 1U << 21;

Stopped stopped;
const Op *lastCounted;
int lastCount; ///< An Op of five cells or more is two instructions.

struct EntryOp {
  Op::Function displaced; ///< The function that its Op would have if it were not an entry.
  int32_t visitsLeft;     ///< Those that are still to pass it by.
};

Vector<EntryOp> entryOps; ///< By address.

[[gnu::noinline]] Op *considerEntry(Op *op, Thread &thread) {
  int32_t address = thread.code.addressOf(op);
  int32_t entry = liveEntryAt(address);
  if (entry < 0) { // It has been invalidated since.
    op->run = op_functions::undecoded;
    ATTO_CONTINUE(op);
  }
  entryOps[address].visitsLeft = visitsToPass(entry);
  if (entryOps[address].visitsLeft > 0) {
    --entryOps[address].visitsLeft;
    ATTO_TAIL_CALL return entryOps[address].displaced(op, thread);
  }
  stopped = Stopped::AtEntry;
  return op_functions::stop(op, thread);
}

Op *reachEntry(Op *op, Thread &thread) {
  EntryOp &entry = entryOps[thread.code.addressOf(op)];
  if (entry.visitsLeft == 0)
    ATTO_TAIL_CALL return considerEntry(op, thread);
  --entry.visitsLeft;
  ATTO_TAIL_CALL return entry.displaced(op, thread);
}

/// Thread 0 shares its memory with compiled code.
bool fitToCompiledCode(Op &op, Thread &thread, int32_t address, int32_t cells) {
  const uint8_t *tags = &thread.memory.tags[address];
  if (!std::all_of(tags, tags + cells, [](uint8_t tag) { return tag & CompiledCell; }) &&
      !thread.code.noteUnwatched(address))
    return false;
  if (liveEntryAt(address) >= 0) {
    if (!entryOps.resize(std::max<size_t>(entryOps.size(), address + 1)))
      return false;
    entryOps[address].displaced = op.run;
    op.run = reachEntry;
  }
  return true;
}

} // namespace

Op *op_functions::undecoded(Op *op, Thread &thread) {
  int32_t address = thread.code.addressOf(op);
  if (!thread.code.opAt(address) || !thread.memory.contains(address))
    return stop(op, thread);

  Op made = {};
  int32_t cells = decode(made, thread, address);
  if (thread.id == 0 && atto_entry_count != 0 && !fitToCompiledCode(made, thread, address, cells))
    return stop(op, thread);
  *op = made;
  if (statistics.isOn) [[unlikely]] {
    // The Op stays undecoded, and so comes here to be counted each time.
    op->run = undecoded;
    lastCounted = op;
    statistics.interpreted += lastCount = cells < 5 ? 1 : 2;
    ATTO_TAIL_CALL return made.run(op, thread);
  }
  ATTO_CONTINUE(op);
}

void ThreadedCode::cover(int32_t address) {
  uint32_t wanted = std::bit_ceil(std::max<uint32_t>(address + 1, 256));
  // The last Op may run on into the ones after it, which then stop.
  if (wanted > mostCovered ||
      !ops.resize(wanted + longestOp, {op_functions::undecoded, {}, {}, {}}))
    return;
  dropAll();
  covered = wanted;
}

void ThreadedCode::drop(int32_t begin, int32_t end) {
  end = std::min(end, static_cast<int32_t>(covered));
  for (int32_t address = std::max(begin - longestOp + 1, 0); address < end; ++address)
    ops[address].run = op_functions::undecoded;
}

bool ThreadedCode::noteUnwatched(int32_t address) {
  // Code that is patched again and again would fill the list with repeats.
  if (unwatched.size() > covered)
    dropUnwatched();
  return unwatched.push(address);
}

void ThreadedCode::dropUnwatched() {
  while (!unwatched.empty())
    ops[unwatched.pop()].run = op_functions::undecoded;
}

Stopped runThreadedCode() {
  Thread &thread = running();
  if (!thread.code.opAt(thread.ip) && thread.memory.contains(thread.ip))
    thread.code.cover(thread.ip);
  Op *op = thread.code.opAt(thread.ip);
  stopped = Stopped::ForInterpreter;
  while (op)
    op = op->run(op, running());
  if (const Op *counted = std::exchange(lastCounted, nullptr);
      counted && counted == running().code.opAt(running().ip))
    statistics.interpreted -= lastCount; // It stopped without running.

  // Compiled code may lie beyond the Ops, and be reached by a jump from among them.
  int32_t ip = mainThread.ip;
  if (!callerIsGuest() && !mainThread.code.opAt(ip))
    if (int32_t entry = liveEntryAt(ip); entry >= 0 && visitsToPass(entry) == 0)
      return Stopped::AtEntry;
  return stopped;
}

} // namespace attort::atto24
