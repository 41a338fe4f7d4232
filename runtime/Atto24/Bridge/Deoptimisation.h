// The descriptions that compiled code's frames give of themselves as they deoptimise
// (abi/Bridge.h).
#pragma once

namespace attort::atto24 {

struct Thread;

bool hasDeoptFrames();

/// Brings the thread's registers, stacks and ip up to date, and forgets the descriptions.
void replayDeoptFrames(Thread &thread);

} // namespace attort::atto24
