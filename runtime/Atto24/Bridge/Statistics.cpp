#include "Atto24/Bridge/Statistics.h"

#include "Atto24/Debugger/SourceMap.h"
#include "Common/Environment.h"
#include "Common/Output.h"
#include "Common/Vector.h"

#include <cstdlib>
#include <utility>

namespace attort::atto24 {

Statistics statistics;

namespace {

constexpr int mostShown = 10;

/// By DeoptReason, and then one more.
constexpr const char *explanations[] = {
    "the compiled code ends here",
    "a cell was code, a variable, or not of the predicted kind",
    "an array was new to compiled code",
    "a system call needed the interpreter",
    "a routine did not jump back to its caller",
    "a patched operand was not a plain number",
    "a computed jump went to an unforeseen place",
    "the data stack had to grow, or held more than was predicted",
    "calls were nested deeper than the native stack",
    "a run-time error",
};
constexpr size_t errorCause = std::size(explanations) - 1;
static_assert(errorCause == static_cast<size_t>(DeoptReason::Depth) + 1);

struct Site {
  int32_t address;
  size_t cause;
  long long count;
};

Vector<Site> sites;

void add(int32_t address, size_t cause, int count) {
  Site *site = std::find_if(sites.begin(), sites.end(), [&](const Site &known) {
    return known.address == address && known.cause == cause;
  });
  if (site != sites.end())
    site->count += count;
  else
    static_cast<void>(sites.push({address, cause, count}));
}

void report() {
  long long deopts = 0;
  for (const Site &site : sites)
    deopts += site.count;
  printMessage("stats: instructions interpreted: %lld\n"
               "stats: entries into compiled code: %lld\n"
               "stats: deoptimisations: %lld\n",
               static_cast<long long>(statistics.interpreted),
               static_cast<long long>(statistics.entries), deopts);
  for (int shown = 0; shown < mostShown && deopts > 0; ++shown) {
    Site &most = *std::ranges::max_element(sites, {}, &Site::count);
    SourcePlace place = placeOf(most.address);
    printMessage("stats: %10lld at %s:%d (address %d): %s\n", most.count, place.file, place.line,
                 most.address, explanations[most.cause]);
    deopts -= std::exchange(most.count, 0);
  }
  if (statistics.abandonedSpeculation)
    printMessage("stats: predictions failed, so the program went on in its general code\n");
}

} // namespace

void startStatistics() {
  statistics.isOn = environmentInteger("ATTO_STATS", 0).value_or(0) != 0;
  if (statistics.isOn)
    std::atexit(report);
}

void countDeopt(int32_t address, DeoptReason reason) {
  add(address, static_cast<size_t>(reason), 1);
}

void blameError(int32_t address, DeoptReason reason) {
  add(address, static_cast<size_t>(reason), -1);
  add(address, errorCause, 1);
}

} // namespace attort::atto24
