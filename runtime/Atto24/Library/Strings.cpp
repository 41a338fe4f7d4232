// The str.* calls. Those that programs make on a few bytes at a time first try the usual case, in
// code that calls nothing and so has no registers to save.

#include "Atto24/Library/Calls.h"
#include "Atto24/Library/Text.h"

#include <cmath>

namespace attort::atto24 {
namespace {

/// Finds a pattern by Knuth, Morris and Pratt's method, so that no pair of strings is slow.
class Search {
public:
  static constexpr int32_t notFound = -1;

  explicit Search(const Text &pattern) : pattern(pattern) {}

  /// The pattern must not be empty.
  [[nodiscard]] bool prepare() {
    borders.clear();
    if (!borders.makeRoom(pattern.size()))
      return failForLackOfMemory();
    borders.pushInRoom(0);
    for (int32_t index = 1; index < pattern.size(); ++index)
      borders.pushInRoom(advance(borders.back(), pattern[index]));
    return true;
  }

  /// Where the pattern first lies wholly within those bytes of the text.
  int32_t find(const Text &text, int32_t begin, int32_t end) const {
    int32_t matched = 0;
    for (int32_t index = begin; index < end; ++index) {
      if (matched == 0)
        index = text.findStart(pattern, index, end);
      if (index == end)
        break;
      matched = advance(matched, text[index]);
      if (matched == pattern.size())
        return index + 1 - matched;
    }
    return notFound;
  }

private:
  int32_t advance(int32_t matched, uint8_t byte) const {
    while (matched > 0 && pattern[matched] != byte)
      matched = borders[matched - 1];
    return matched + (pattern[matched] == byte);
  }

  /// For each start of the pattern, the length of the longest shorter one that also ends it.
  static inline Vector<int32_t> borders;
  Text pattern;
};

/// With a separator of one byte, every piece stays at its offset.
int32_t splitAtByte(const Text &text, uint8_t separator, int32_t *to) {
  text.copyWithout(separator, to);
  int32_t lastPiece = text.size();
  while (lastPiece > 0 && text[lastPiece - 1] != separator)
    --lastPiece;
  return text.size() - lastPiece + 1;
}

/// Passes `use` the bounds of each piece.
void forEachPiece(const Text &text, const Search &search, int32_t separatorSize, auto use) {
  int32_t begin = 0;
  for (int32_t end = 0; (end = search.find(text, begin, text.size())) != Search::notFound;
       begin = end + separatorSize)
    use(begin, end);
  use(begin, text.size());
}

[[gnu::noinline]] int64_t measureSlowly(int32_t address) {
  Text text;
  return text.read(caller->memory, address) ? text.size() : noAnswer;
}

[[gnu::noinline]] int64_t compareSlowly(int32_t first, int32_t second) {
  Text one;
  Text other(Text::Second);
  if (!one.read(caller->memory, first) || !other.read(caller->memory, second))
    return noAnswer;
  return one == other;
}

/// Its last cell is a 0, or the NaN that it was at the start.
bool endsEveryString(const Memory &memory) {
  int32_t last = memory.size() - 1;
  return memory.ints[last] == 0 ||
         (memory.tags[last] == DoubleCell && std::isnan(memory.doubles[last]));
}

[[gnu::always_inline]] inline void storeJoined(const Text &head, const Text &tail, int32_t *to) {
  head.copyTo(to, head.size() + 1);
  tail.copyTo(to + head.size(), tail.size() + 1);
}

[[gnu::noinline]] int32_t joinSlowly(int32_t first, int32_t second, int32_t to, int32_t &stored) {
  Memory &memory = caller->memory;
  Text head;
  Text tail(Text::Second);
  if (!head.read(memory, first) || !tail.read(memory, second))
    return false;
  int32_t count = head.size() + tail.size() + 1;
  // Appending to a string copies it onto itself, which does no harm.
  bool appends = first == to && memory.contains(to, count);
  if ((!appends && !head.protect(memory, first, to, count)) ||
      !tail.protect(memory, second, to, count) || !memory.prepareStore(to, count))
    return false;
  storeJoined(head, tail, memory.overwriteInts(to, count));
  stored = count;
  return true;
}

} // namespace

extern "C" int64_t atto24_str_len(int32_t address) {
  Text text;
  if (!text.readInPlace(caller->memory, address)) [[unlikely]]
    return measureSlowly(address);
  return text.size();
}

extern "C" int32_t atto24_str_join(int32_t first, int32_t second, int32_t to, int32_t &stored) {
  Memory &memory = caller->memory;
  Text head;
  Text tail;
  if (head.readInPlace(memory, first) && tail.readInPlace(memory, second)) [[likely]] {
    int32_t count = head.size() + tail.size() + 1;
    if (memory.arePlainInts(to, count) && head.isApartFrom(first, to, count) &&
        tail.isApartFrom(second, to, count)) [[likely]] {
      stored = count;
      storeJoined(head, tail, memory.ints + to);
      return true;
    }
  }
  return joinSlowly(first, second, to, stored);
}

extern "C" int32_t atto24_str_copy(int32_t from, int32_t to, int32_t count, int32_t &stored) {
  Memory &memory = caller->memory;
  Text text;
  if (!text.read(memory, from))
    return false;
  if (count > text.size())
    return fail("cannot copy %d bytes of a string of length %d", count, text.size());
  if (count > 0) {
    if (!text.protect(memory, from, to, count) || !memory.prepareStore(to, count))
      return false;
    text.copyTo(memory.overwriteInts(to, count), count);
  }
  stored = count;
  return true;
}

extern "C" int64_t atto24_str_cmp(int32_t first, int32_t second) {
  const Memory &memory = caller->memory;
  if (memory.contains(first) && memory.contains(second) && endsEveryString(memory)) [[likely]]
    if (std::optional<bool> equal = Text::compareInPlace(memory.ints + first, memory.ints + second))
      return *equal;
  return compareSlowly(first, second);
}

extern "C" int32_t atto24_str_substr(int32_t within, int32_t wanted, int32_t start, int32_t end,
                                     int32_t &position) {
  Text text;
  Text pattern(Text::Second);
  if (!text.read(caller->memory, within) || !pattern.read(caller->memory, wanted))
    return false;
  if (start < 0 || start > end || end > text.size())
    return fail("the range from %d to %d is not within a string of length %d", start, end,
                text.size());
  if (pattern.size() == 0) {
    position = 0;
    return true;
  }
  Search search(pattern);
  if (!search.prepare())
    return false;
  int32_t found = search.find(text, start, end);
  position = found == Search::notFound ? found : found - start;
  return true;
}

extern "C" int32_t atto24_str_split(int32_t whole, int32_t between, int32_t to, int32_t &stored) {
  Memory &memory = caller->memory;
  Text text;
  Text separator(Text::Second);
  if (!text.read(memory, whole) || !separator.read(memory, between))
    return false;
  if (separator.size() == 0)
    return fail("the separator is empty");
  int32_t most = text.size() + 1;
  if (!text.protect(memory, whole, to, most) || !separator.protect(memory, between, to, most))
    return false;

  if (separator.size() == 1) {
    if (!memory.prepareStore(to, most))
      return false;
    stored = splitAtByte(text, separator[0], memory.overwriteInts(to, most));
    return true;
  }

  Search search(separator);
  if (!search.prepare())
    return false;
  int32_t count = 0;
  forEachPiece(text, search, separator.size(),
               [&](int32_t begin, int32_t end) { count += end - begin + 1; });
  if (!memory.prepareStore(to, count))
    return false;
  int32_t *next = memory.overwriteInts(to, count);
  forEachPiece(text, search, separator.size(), [&](int32_t begin, int32_t end) {
    for (int32_t index = begin; index < end; ++index)
      *next++ = text[index];
    *next++ = 0;
    stored = end - begin + 1;
  });
  return true;
}

} // namespace attort::atto24
