// -ftime-report: the time that passes in each phase of the pipeline.
#pragma once

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/Support/raw_ostream.h"

#include <chrono>
#include <vector>

namespace attoc {

class TimeReport {
public:
  /// Gives this name to the time since the last phase ended.
  void endPhase(llvm::StringRef name);
  /// Gives this name to the time since the last step or phase ended, as a part of this phase.
  void endStep(llvm::StringRef name);
  /// Adds to a part of this phase that was timed elsewhere.
  void addPart(llvm::StringRef name, double seconds) { parts[name] += seconds; }

  void print(llvm::raw_ostream &out) const;

private:
  using Clock = std::chrono::steady_clock;
  using Parts = llvm::MapVector<llvm::StringRef, double>;

  struct Phase {
    llvm::StringRef name;
    double seconds;
    Parts parts;
  };

  std::vector<Phase> phases;
  Parts parts;
  Clock::time_point phaseStart = Clock::now();
  Clock::time_point stepStart = phaseStart;
};

} // namespace attoc
