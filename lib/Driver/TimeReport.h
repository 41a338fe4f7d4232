// -ftime-report: the time that passes in each phase of the pipeline.
#pragma once

#include "llvm/ADT/StringRef.h"
#include "llvm/Support/raw_ostream.h"

#include <chrono>
#include <vector>

namespace attoc {

class TimeReport {
public:
  /// Gives this name to the time since the last phase ended.
  void endPhase(llvm::StringRef name);
  /// Shows a part of the last phase under it.
  void addDetail(llvm::StringRef name, double seconds) { rows.push_back({name, seconds, true}); }

  void print(llvm::raw_ostream &out) const;

private:
  using Clock = std::chrono::steady_clock;

  struct Row {
    llvm::StringRef name;
    double seconds;
    bool isDetail;
  };

  std::vector<Row> rows;
  Clock::time_point phaseStart = Clock::now();
};

} // namespace attoc
