// Hands the machine to an entry's stub, with limits so low that compiled code leaves before it
// could fill a stack, and takes the machine back afterwards.

#include "Atto24/CompiledCode.h"

#include "Atto24/LeftFrames.h"
#include "Atto24/Retirement.h"
#include "Atto24/Thread.h"
#include "Common/Entries.h"
#include "Common/Exit.h"
#include "Platform/Process.h"

#include <utility>

int32_t *atto_cell_ints;
double *atto_cell_wide;
int32_t atto_cell_count;
int32_t atto_stack_room;
int32_t atto_state_ints[attort::maxStateRegisters];
double atto_state_numbers[attort::maxStateRegisters];
int32_t atto_frame_budget;
int32_t atto_returned;

namespace attort::atto24 {

bool compiledCodeIsRunning;

namespace {

/// Keeps the interpreter from losing time at an entry that gets nowhere.
///
/// One that declines is passed by for a growing number of visits. One that keeps leaving may or
/// may not have done much first, so it is put on trial: the interpreter runs a lap, from one visit
/// to the next, in its place. The trial lasts while laps are short and have a reason to leave,
/// and the longer it lasts, the more of them are judged at a time.
class EntryHistory {
public:
  int32_t visitsToPass() {
    if (rest > 0)
      return std::exchange(rest, 0);
    if (laps > 0 && (mainThread.jumps - jumps > shortLap * laps || mainThread.detours == detours)) {
      patience = laps > 2 ? leastPatience : std::min(patience * 2, mostPatience);
      laps = 0;
      leaves = 0;
    }
    if (leaves < patience)
      return 0;
    laps = std::clamp(laps * 2, 1, mostLaps);
    jumps = mainThread.jumps;
    detours = mainThread.detours;
    return laps;
  }

  void noteDecline() { rest = lastRest = std::min((lastRest * 2) + 1, longestRest); }
  void noteLeave() {
    lastRest = 0;
    ++leaves;
  }
  void noteReturn() { lastRest = leaves = 0; }

private:
  static constexpr int32_t longestRest = 255;
  static constexpr int32_t leastPatience = 4;
  static constexpr int32_t mostPatience = 4096;
  static constexpr int32_t mostLaps = 32;
  static constexpr uint32_t shortLap = 12; ///< In jumps.

  int32_t rest = 0;
  int32_t lastRest = 0;
  int32_t leaves = 0;               ///< In a row.
  int32_t patience = leastPatience; ///< The leaves that bring a trial.
  int32_t laps = 0;                 ///< Those to be judged next; 0 outside a trial.
  uint32_t jumps = 0;               ///< The thread's counts when they began.
  uint32_t detours = 0;
};

Vector<int32_t> entryByAddress;
Vector<EntryHistory> histories;

/// A leave describes every frame at once, so this bounds the memory that it needs.
constexpr size_t mostNativeUnits = size_t{1} << 20;
int32_t nativeBudget;
int32_t heldValues; ///< The most of the data stack that native frames may now be holding.

/// The gap keeps room for a frame to leave, so that the interpreter is the one to find that the
/// system has no more memory, and can say where.
void updateStackRoom() {
  atto_stack_room = atto_stack_count + std::min(dataStack.gap() - maxFrameItems,
                                                DataStack::limit - dataStack.size() - heldValues);
}

/// Fits the machine and the limits to an entry's needs. False if that cannot be done.
bool prepareFor(const Entry &entry) {
  Thread &thread = mainThread;
  int32_t cursor = thread.regs.integer(Register::SBP);
  if ((entry.isRoutine && thread.returns.empty()) || cursor < entry.takes ||
      !dataStack.seek(cursor))
    return false;

  // Half of what is left of the data stack goes to native frames, and half to the array.
  int32_t units = std::min(static_cast<int32_t>(Thread::returnLimit - thread.returns.size()),
                           ((DataStack::limit - dataStack.size()) / 2) - maxFrameItems);
  if (units < atto_frame_reserve || !dataStack.widenGap(2 * maxFrameItems))
    return false;
  atto_frame_budget = std::min(units - atto_frame_reserve, nativeBudget);
  heldValues = atto_frame_budget + atto_frame_reserve + entry.takes;

  atto_stack_count -= entry.takes;
  for (int32_t index = 0; index < entry.takes; ++index)
    atto_frame_numbers[index] = atto_stack_values[atto_stack_count + index];
  updateStackRoom();
  atto_cell_ints = thread.memory.ints;
  atto_cell_wide = thread.memory.wide;
  atto_cell_count = thread.memory.size();
  std::ranges::copy(thread.regs.ints, atto_state_ints);
  std::ranges::copy(thread.regs.numbers, atto_state_numbers);
  atto_returned = 0;
  return true;
}

void finishReturn(const Entry &entry) {
  if (!dataStack.widenGap(entry.leaves))
    fatalError("%s", failureMessage());
  for (int32_t index = 0; index < entry.leaves; ++index)
    DataStack::pushBelow(atto_frame_numbers[index]);
  mainThread.regs.integer(Register::SBP) = atto_stack_count;
  mainThread.ip = mainThread.returns.pop();
}

} // namespace

bool startCompiledCode() {
  int32_t addresses = atto_entry_count == 0 ? 0 : atto_entries[atto_entry_count - 1].address + 1;
  if (!entryByAddress.resize(addresses, -1) || !histories.resize(atto_entry_count) ||
      !watchCompiledCells())
    return failForLackOfMemory();
  for (int32_t index = 0; index < atto_entry_count; ++index)
    entryByAddress[atto_entries[index].address] = index;

  size_t units = std::min(platform::stackBytes() / nativeBytesPerUnit, mostNativeUnits);
  nativeBudget = std::max(static_cast<int32_t>(units) - atto_frame_reserve, 0);
  return true;
}

int32_t liveEntryAt(int32_t address) {
  if (static_cast<uint32_t>(address) >= entryByAddress.size())
    return -1;
  int32_t index = entryByAddress[address];
  return index < 0 || isRetired(atto_entries[index].function) ? -1 : index;
}

int32_t visitsToPass(int32_t entry) { return histories[entry].visitsToPass(); }

bool enterCompiledCode() {
  int32_t index = entryByAddress[mainThread.ip];
  const Entry &entry = atto_entries[index];
  EntryHistory &history = histories[index];
  if (!prepareFor(entry)) {
    history.noteDecline();
    return false;
  }

  compiledCodeIsRunning = true;
  atto_entry_stubs[index]();
  compiledCodeIsRunning = false;

  if (!atto_returned && !hasLeftFrames()) {
    atto_stack_count += entry.takes;
    history.noteDecline();
    return false;
  }
  mainThread.code.dropUnwatched();
  Registers &regs = mainThread.regs;
  std::copy_n(atto_state_ints, regs.ints.size(), regs.ints.begin());
  std::copy_n(atto_state_numbers, regs.numbers.size(), regs.numbers.begin());
  if (atto_returned) {
    finishReturn(entry);
    history.noteReturn();
    return true;
  }
  replayLeftFrames(mainThread);
  history.noteLeave();
  return mainThread.ip != entry.address;
}

} // namespace attort::atto24

int32_t atto_stack_seek(int32_t cursor) {
  if (!attort::atto24::dataStack.seek(cursor))
    return 0;
  attort::atto24::updateStackRoom();
  return 1;
}

int32_t atto_stack_size() { return attort::atto24::dataStack.size(); }

int32_t atto_cell_as_int(int32_t address) {
  int32_t narrow = atto_cell_ints[address];
  return narrow == attort::wideCell ? attort::wrapToInt(atto_cell_wide[address]) : narrow;
}
