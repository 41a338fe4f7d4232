// Phases are timed by the clock on the wall, and add up to the total. Their details are summed over
// threads, and may add up to more.

#include "TimeReport.h"

#include "llvm/Support/FormatVariadic.h"

namespace attoc {

void TimeReport::endPhase(llvm::StringRef name) {
  Clock::time_point now = Clock::now();
  rows.push_back({name, std::chrono::duration<double>(now - phaseStart).count(), false});
  phaseStart = now;
}

void TimeReport::print(llvm::raw_ostream &out) const {
  double total = 0;
  for (const Row &row : rows)
    total += row.isDetail ? 0 : row.seconds;

  out << "        ms  share  phase\n";
  for (const Row &row : rows)
    if (row.isDetail)
      out << llvm::formatv("{0,10:F1}           {1}\n", row.seconds * 1000, row.name);
    else
      out << llvm::formatv("{0,10:F1}  {1,5:P0}  {2}\n", row.seconds * 1000, row.seconds / total,
                           row.name);
  out << llvm::formatv("{0,10:F1}   100%  total\n", total * 1000);
}

} // namespace attoc
