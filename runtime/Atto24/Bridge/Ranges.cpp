// Answers a loop that asks whether it may run without testing its cells (abi/Cells.h).
//
// The tags are searched, and a cell of the wrong kind is converted if it can be. Each range
// remembers the last two runs of good cells that it found, as a program swaps two buffers, and
// those hold until the epoch moves. So the usual answer takes a few comparisons. Searching is paid
// for out of the passes that the loop makes: a range that is in debt is refused unseen.

#include "Atto24/State/Thread.h"
#include "Common/Entries.h"

#include <utility>

namespace attort::atto24 {
namespace {

constexpr uint64_t eachByte = 0x0101'0101'0101'0101;
/// Against the testing of one tag, or of eight in a row.
constexpr int conversionCost = 4;

bool covers(CellRange::Run run, const CellRange &range) {
  return run.first <= range.first && range.last < run.end &&
         (range.stride == 1 || static_cast<uint32_t>(range.first - run.first) % range.stride == 0);
}

/// Makes the latest run the one that covers the range, if either does.
bool recall(CellRange &range) {
  if (std::exchange(range.epoch, atto_cell_epoch) != atto_cell_epoch)
    range.latest = range.other = {};
  if (!covers(range.latest, range) && covers(range.other, range))
    std::swap(range.latest, range.other);
  return covers(range.latest, range);
}

class Search {
public:
  explicit Search(CellRange &range) : range(range), access{CellKind(range.kind), range.writes} {}

  bool run() {
    if (range.first > range.last || !memory.contains(range.first) || !memory.contains(range.last))
      return false;
    CellRange::Run run = {range.first, range.last + 1};
    if (!admit(run))
      return false;
    recall(range); // Converting moves the epoch.

    // A loop that has moved on will most likely do so again.
    if (length(range.latest) > 0)
      extend(run);
    absorb(run, range.latest);
    absorb(run, range.other);
    if (length(range.latest) > 0)
      range.other = range.latest;
    range.latest = run;
    return true;
  }

private:
  static int64_t length(CellRange::Run run) { return run.end - run.first; }

  void absorb(CellRange::Run &run, CellRange::Run &known) const {
    if (length(known) == 0 || known.end < run.first || run.end < known.first ||
        (run.first - known.first) % range.stride != 0)
      return;
    run = {std::min(run.first, known.first), std::max(run.end, known.end)};
    known = {};
  }

  bool isField(int64_t field) const { return (range.fields >> field & 1) != 0; }

  bool allowsEight(int64_t address) const {
    return (memory.eightTags(address) & access.testedTags() * eachByte) ==
           tagOf(access.kind) * eachByte;
  }

  bool allowsStride(int64_t address) {
    for (int32_t field = 0; field < range.stride; ++field, --range.savings)
      if (isField(field) && !access.allows(memory.tags[address + field]))
        return false;
    return true;
  }

  bool mayConvert(int64_t address) const {
    return range.converts == CellRange::Converts::All ||
           (range.converts == CellRange::Converts::Zeros && memory.ints[address] == 0);
  }

  bool admit(CellRange::Run run) {
    for (int64_t address = run.first, field = 0; address < run.end; ++range.debt) {
      if (field == 0 && leap > 0 && allowsEight(address)) {
        address += leap;
        continue;
      }
      if (isField(field) && !access.allows(memory.tags[address])) {
        range.debt += conversionCost;
        if (!mayConvert(address) || !memory.convert(address, access.kind))
          return false;
      }
      ++address;
      field = field + 1 == range.stride ? 0 : field + 1;
    }
    return true;
  }

  /// By whole strides, so that the fields keep their places.
  void extend(CellRange::Run &run) {
    int64_t kept = range.savings / 2;
    int64_t end = run.end - (length(run) % range.stride);
    for (; range.savings > kept && end + range.stride + 8 <= memory.size(); --range.savings) {
      int32_t step = leap > 0 && allowsEight(end) ? leap : allowsStride(end) ? range.stride : 0;
      if (step == 0)
        break;
      end += step;
    }
    run.end = std::max(run.end, end);
    for (; range.savings > 0 && run.first >= range.stride + 8; --range.savings) {
      if (leap > 0 && allowsEight(run.first - leap))
        run.first -= leap;
      else if (allowsStride(run.first - range.stride))
        run.first -= range.stride;
      else
        break;
    }
  }

  Memory &memory = mainThread.memory;
  CellRange &range;
  CellAccess access;
  int32_t leap = 8 / range.stride * range.stride; ///< The whole strides in eight cells.
};

[[gnu::noinline]] bool admitSlowly(std::span<CellRange> ranges, int32_t work) {
  bool isInDebt = false;
  for (CellRange &range : ranges) {
    range.debt = std::max<int64_t>(range.debt - work, 0);
    range.savings += 1 + (work / 4);
    isInDebt |= range.debt > 0;
  }
  if (isInDebt)
    return false;
  // Converting the cells of one range may spoil another, so then all are searched once more.
  for (int round = 0; round < 2; ++round) {
    int64_t epoch = atto_cell_epoch;
    for (CellRange &range : ranges)
      if (!recall(range) && !Search(range).run())
        return false;
    if (epoch == atto_cell_epoch)
      return true;
  }
  return false;
}

} // namespace
} // namespace attort::atto24

int32_t atto_admit_ranges(attort::CellRange *ranges, int32_t count, int32_t work) {
  using namespace attort::atto24;
  if (std::all_of(ranges, ranges + count, recall) ||
      admitSlowly({ranges, static_cast<size_t>(count)}, work))
    return 1;
  // One range's epoch speaks for all.
  std::for_each_n(ranges, count, recall);
  return 0;
}
