// The draws of Atto script's variable R. The generator is SplitMix64, which gives the same sequence
// on every target, and a good one even from a seed as poor as 0 or 1.

#include "Common/Entries.h"
#include "Common/Environment.h"
#include "Platform/Process.h"

using namespace attort;

namespace {

uint64_t state;
bool isSeeded;

[[gnu::noinline]] void seed() {
  std::optional<int64_t> chosen = environmentInteger("ATTO_SEED");
  state = chosen ? *chosen : platform::randomSeed();
  isSeeded = true;
}

uint32_t next32Bits() {
  uint64_t bits = state += 0x9E3779B97F4A7C15;
  bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
  bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
  return (bits ^ bits >> 31) >> 32;
}

} // namespace

// Lemire's method: scale a draw to the range, and draw again on the few that would favour a result.
int32_t atto_script_draw(int64_t highest) {
  if (!isSeeded)
    seed();
  if (highest < 0)
    return 0;
  auto range = static_cast<uint32_t>(highest + 1);
  for (;;) {
    uint64_t scaled = uint64_t{next32Bits()} * range;
    auto fraction = static_cast<uint32_t>(scaled);
    if (fraction >= range || fraction >= (0 - range) % range)
      return static_cast<int32_t>(scaled >> 32);
  }
}
