// Hands the machine to an entry's stub, with limits so low that compiled code deoptimises before it
// could fill a stack, and takes the machine back afterwards.

#include "Atto24/Bridge/CompiledCode.h"

#include "Atto24/Bridge/Deoptimisation.h"
#include "Atto24/Bridge/IntStack.h"
#include "Atto24/Bridge/Invalidation.h"
#include "Atto24/Bridge/Speculation.h"
#include "Atto24/Bridge/Statistics.h"
#include "Atto24/State/Thread.h"
#include "Common/Entries.h"
#include "Common/Exit.h"
#include "Platform/Process.h"

#include <utility>

int32_t *atto_cell_ints;
float *atto_cell_singles;
double *atto_cell_doubles;
uint8_t *atto_cell_tags;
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
/// One that declines is passed by for a growing number of visits. One that keeps deoptimising may
/// or may not have done much first, so it is put on probation: the interpreter runs a lap, from one
/// visit to the next, in its place. The probation lasts while laps are short and have a reason to
/// deoptimise, and the longer it lasts, the more of them are judged at a time.
class EntryHistory {
public:
  int32_t visitsToPass() {
    if (rest > 0)
      return std::exchange(rest, 0);
    if (laps > 0 && (mainThread.jumps - jumps > shortLap * laps || mainThread.detours == detours)) {
      patience = laps > 2 ? leastPatience : std::min(patience * 2, mostPatience);
      laps = 0;
      deopts = 0;
    }
    if (deopts < patience)
      return 0;
    laps = std::clamp(laps * 2, 1, mostLaps);
    jumps = mainThread.jumps;
    detours = mainThread.detours;
    return laps;
  }

  /// Gives how many visits will pass it by.
  int32_t noteDecline() { return rest = lastRest = std::min((lastRest * 2) + 1, longestRest); }
  void noteDeopt() {
    lastRest = 0;
    ++deopts;
  }
  void noteReturn() { lastRest = deopts = 0; }

private:
  static constexpr int32_t longestRest = 255;
  static constexpr int32_t leastPatience = 4;
  static constexpr int32_t mostPatience = 4096;
  static constexpr int32_t mostLaps = 32;
  static constexpr uint32_t shortLap = 12; ///< In jumps.

  int32_t rest = 0;
  int32_t lastRest = 0;
  int32_t deopts = 0;               ///< In a row.
  int32_t patience = leastPatience; ///< The deopts that bring probation.
  int32_t laps = 0;                 ///< Those to be judged next; 0 outside probation.
  uint32_t jumps = 0;               ///< The thread's counts when they began.
  uint32_t detours = 0;
};

Vector<int32_t> entryByAddress;
Vector<EntryHistory> histories;

/// A deoptimisation describes every frame at once, so this bounds the memory that it needs.
constexpr size_t mostNativeUnits = size_t{1} << 20;
int32_t nativeBudget;
int32_t heldValues; ///< The most of the data stack that native frames may now be holding.

/// The gap keeps room for a frame to deoptimise, so that the interpreter is the one to find that
/// the system has no more memory, and can say where.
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
  atto_cell_singles = thread.memory.singles;
  atto_cell_doubles = thread.memory.doubles;
  atto_cell_tags = thread.memory.tags;
  atto_cell_count = thread.memory.size();
  std::ranges::copy(thread.regs.ints, atto_state_ints);
  std::ranges::copy(thread.regs.numbers, atto_state_numbers);
  atto_returned = 0;
  return true;
}

void finishReturn(const Entry &entry) {
  if (!dataStack.widenGap(entry.gives))
    fatalError("%s", failureMessage());
  for (int32_t index = 0; index < entry.gives; ++index)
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
  startSpeculation();

  size_t units = std::min(platform::stackBytes() / nativeBytesPerUnit, mostNativeUnits);
  nativeBudget = std::max(static_cast<int32_t>(units) - atto_frame_reserve, 0);
  return true;
}

void chooseEntries() {
  std::ranges::fill(entryByAddress, -1);
  for (int32_t index = 0; index < atto_entry_count; ++index)
    if ((atto_entries[index].isSpeculative != 0) == isSpeculating)
      entryByAddress[atto_entries[index].address] = index;
}

int32_t liveEntryAt(int32_t address) {
  if (static_cast<uint32_t>(address) >= entryByAddress.size())
    return -1;
  int32_t index = entryByAddress[address];
  return index < 0 || isInvalid(atto_entries[index].function) ? -1 : index;
}

int32_t visitsToPass(int32_t entry) { return histories[entry].visitsToPass(); }

bool enterCompiledCode() {
  reviewSpeculation();
  int32_t index = liveEntryAt(mainThread.ip);
  if (index < 0)
    return false;
  const Entry &entry = atto_entries[index];
  EntryHistory &history = histories[index];
  if (!prepareFor(entry)) {
    history.noteDecline();
    return false;
  }

  bool wantsInts = entry.isSpeculative && atto_stack_holds_ints;
  if (wantsInts)
    intStack.open();
  ++statistics.entries;
  compiledCodeIsRunning = true;
  atto_entry_stubs[index]();
  compiledCodeIsRunning = false;
  if (wantsInts)
    intStack.close();

  if (!atto_returned && !hasDeoptFrames()) {
    atto_stack_count += entry.takes;
    --statistics.entries;
    noteDecline(history.noteDecline());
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
  replayDeoptFrames(mainThread);
  history.noteDeopt();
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
