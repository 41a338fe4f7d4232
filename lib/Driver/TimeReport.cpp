// Phases are timed by the clock on the wall, and add up to the total. The parts of LLVM's phase are
// summed over threads, and may add up to more than it.

#include "TimeReport.h"

#include "llvm/Support/FormatVariadic.h"

namespace attoc {

using Seconds = std::chrono::duration<double>;

void TimeReport::endPhase(llvm::StringRef name) {
  stepStart = Clock::now();
  phases.push_back({name, Seconds(stepStart - phaseStart).count(), std::exchange(parts, {})});
  phaseStart = stepStart;
}

void TimeReport::endStep(llvm::StringRef name) {
  Clock::time_point start = std::exchange(stepStart, Clock::now());
  addPart(name, Seconds(stepStart - start).count());
}

void TimeReport::print(llvm::raw_ostream &out) const {
  double total = 0;
  for (const Phase &phase : phases)
    total += phase.seconds;

  out << "        ms  share  phase\n";
  for (const Phase &phase : phases) {
    out << llvm::formatv("{0,10:F1}  {1,5:P0}  {2}\n", phase.seconds * 1000, phase.seconds / total,
                         phase.name);
    for (auto [name, seconds] : phase.parts)
      out << llvm::formatv("{0,10:F1}           {1}\n", seconds * 1000, name);
  }
  out << llvm::formatv("{0,10:F1}   100%  total\n", total * 1000);
}

} // namespace attoc
