// Keeps a thread's Ops: makes each when it is first reached, and drops it when its cells change.

#include "Atto24/DecodedCode.h"

#include "Atto24/CompiledCode.h"
#include "Atto24/Decoder.h"
#include "Atto24/OpFunctions.h"

namespace attort::atto24 {
namespace {

/// An Op takes 32 bytes, so code above this address is left to the plain interpreter.
constexpr uint32_t mostCovered = 1U << 21;

Stopped stopped;

struct EntryOp {
  Op::Function displaced; ///< The function that its Op would have if it were not an entry.
  int32_t visitsLeft;     ///< Those that are still to pass it by.
};

Vector<EntryOp> entryOps; ///< By address.

[[gnu::noinline]] Op *considerEntry(Op *op, Thread &thread) {
  int32_t address = thread.code.addressOf(op);
  int32_t entry = liveEntryAt(address);
  if (entry < 0) { // It has been retired since.
    op->run = op_functions::undecoded;
    ATTO_CONTINUE(op);
  }
  entryOps[address].visitsLeft = visitsToPass(entry);
  if (entryOps[address].visitsLeft > 0)
    ATTO_CONTINUE(op);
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
  const uint8_t *marks = &thread.memory.marks[address];
  if (!std::all_of(marks, marks + cells, [](uint8_t mark) { return mark & Compiled; }) &&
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
  Vector<uint8_t> &marks = thread.memory.marks;
  if (!thread.code.opAt(address) || !thread.memory.contains(address) ||
      !marks.resize(std::max<size_t>(marks.size(), address + DecodedCode::longestOp)))
    return stop(op, thread);

  Op made = {};
  int32_t cells = decode(made, thread, address);
  if (thread.id == 0 && atto_entry_count != 0 && !fitToCompiledCode(made, thread, address, cells))
    return stop(op, thread);
  *op = made;
  ATTO_CONTINUE(op);
}

void DecodedCode::cover(int32_t address) {
  uint32_t wanted = std::bit_ceil(std::max<uint32_t>(address + 1, 256));
  // The last Op may run on into the ones after it, which then stop.
  if (wanted > mostCovered ||
      !ops.resize(wanted + longestOp, {op_functions::undecoded, {}, {}, {}}))
    return;
  dropAll();
  covered = wanted;
}

void DecodedCode::drop(int32_t begin, int32_t end) {
  end = std::min(end, static_cast<int32_t>(covered));
  for (int32_t address = std::max(begin - longestOp + 1, 0); address < end; ++address)
    ops[address].run = op_functions::undecoded;
}

bool DecodedCode::noteUnwatched(int32_t address) {
  // Code that is patched again and again would fill the list with repeats.
  if (unwatched.size() > covered)
    dropUnwatched();
  return unwatched.push(address);
}

void DecodedCode::dropUnwatched() {
  while (!unwatched.empty())
    ops[unwatched.pop()].run = op_functions::undecoded;
}

Stopped runDecodedCode() {
  Thread &thread = running();
  if (!thread.code.opAt(thread.ip) && thread.memory.contains(thread.ip))
    thread.code.cover(thread.ip);
  Op *op = thread.code.opAt(thread.ip);
  stopped = Stopped::ForInterpreter;
  while (op)
    op = op->run(op, running());

  // Compiled code may lie beyond the Ops, and be reached by a jump from among them.
  int32_t ip = mainThread.ip;
  if (!callerIsGuest() && !mainThread.code.opAt(ip))
    if (int32_t entry = liveEntryAt(ip); entry >= 0 && visitsToPass(entry) == 0)
      return Stopped::AtEntry;
  return stopped;
}

} // namespace attort::atto24
