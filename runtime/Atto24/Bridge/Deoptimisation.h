// The descriptions that compiled code's frames give of themselves as they leave (abi/Resume.h).
#pragma once

namespace attort::atto24 {

struct Thread;

bool hasLeftFrames();

/// Brings the thread's registers, stacks and ip up to date, and forgets the descriptions.
void replayLeftFrames(Thread &thread);

} // namespace attort::atto24
