// Times, generators and distributions. They live outside memory, and programs name them by ids.
#pragma once

#include "Atto24/State/Failure.h"
#include "Common/Vector.h"

namespace attort::atto24 {

/// Ids count up from 0 and never come again, so the rows are sorted. Freed rows are swept out once
/// they are in the majority, so a program that makes and frees objects for ever does not grow.
template <typename T> class ObjectTable {
public:
  // Each of these fails with a message.

  [[nodiscard]] bool add(const T &object, int32_t &id) {
    if (nextId == INT32_MAX)
      return fail("every id for a %s has been used", T::noun);
    if (!rows.push({nextId, true, object}))
      return failForLackOfMemory();
    id = nextId++;
    return true;
  }

  /// The pointer lasts until the next add or free.
  T *find(int32_t id) {
    if (Row *row = liveRow(id)) [[likely]]
      return &row->object;
    if (wasGivenOut(id))
      fail("%s %d has been freed", T::noun, id);
    return nullptr;
  }

  [[nodiscard]] bool free(int32_t id) {
    Row *row = liveRow(id);
    if (!row)
      return wasGivenOut(id);
    row->object.release();
    row->isLive = false;
    if (++freed > rows.size() / 2) {
      rows.erase(std::remove_if(rows.begin(), rows.end(), [](Row &row) { return !row.isLive; }),
                 rows.end());
      freed = 0;
    }
    return true;
  }

  void release() {
    for (Row &row : rows)
      if (row.isLive)
        row.object.release();
    rows.release();
  }

private:
  struct Row {
    int32_t id;
    bool isLive;
    T object;
  };

  bool wasGivenOut(int32_t id) const {
    return (id >= 0 && id < nextId) || fail("there is no %s with the id %d", T::noun, id);
  }

  Row *liveRow(int32_t id) {
    // Objects that are made at the start, and kept, are never moved by a sweep.
    Row *row = static_cast<uint32_t>(id) < rows.size() && rows[id].id == id
                   ? &rows[id]
                   : std::partition_point(
                         rows.begin(), rows.end(), [&](const Row &other) { return other.id < id; });
    return row != rows.end() && row->id == id && row->isLive ? row : nullptr;
  }

  Vector<Row> rows;
  size_t freed = 0;
  int32_t nextId = 0;
};

struct Time {
  static constexpr const char *noun = "time";
  void release() {}

  int64_t reading; ///< What the calendar and the clock show, as seconds from the start of 1970.
  int32_t offset;  ///< In hours.
};

/// It is shared by its id and by the generators that it is attached to, and lasts while any does.
struct Distribution {
  enum class Kind : uint8_t { Unset, Uniform, Weights, BadWeights };

  Kind kind;
  int32_t min;
  int32_t max;
  Vector<double> runningSums;
  size_t users;
};

struct DistributionUse {
  static constexpr const char *noun = "distribution";
  void release() {
    if (shared && --shared->users == 0) {
      shared->runningSums.release();
      std::free(shared);
    }
  }

  Distribution *shared;
};

struct Generator {
  static constexpr const char *noun = "generator";
  void release() { distribution.release(); }

  uint32_t state;
  DistributionUse distribution; ///< Its pointer is null if there is none.
};

struct LibraryObjects {
  void release() {
    times.release();
    generators.release();
    distributions.release();
  }

  ObjectTable<Time> times;
  ObjectTable<Generator> generators;
  ObjectTable<DistributionUse> distributions;
};

} // namespace attort::atto24
