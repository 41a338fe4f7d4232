// The runtime's half of abi/Bridge.h: when and how to call compiled code.
#pragma once

#include <cstdint>

namespace attort::atto24 {

/// While it is, thread 0's arrays must not move, nor its compiled cells or variables change.
extern bool compiledCodeIsRunning;

/// Called once thread 0 has its image. It fails with a message.
[[nodiscard]] bool startCompiledCode();

/// Takes up the entries of the tier that is in use.
void chooseEntries();

/// The index of the entry at an address of thread 0, or -1 if there is none or it was invalidated.
int32_t liveEntryAt(int32_t address);

/// Thread 0 has reached an entry. Gives 0 if it is worth entering, or else how many visits, this
/// one included, should pass it by before asking again.
int32_t visitsToPass(int32_t entry);

/// Runs compiled code from the entry at thread 0's ip. False if the ip is still there, and the
/// interpreter must run that instruction.
bool enterCompiledCode();

} // namespace attort::atto24
