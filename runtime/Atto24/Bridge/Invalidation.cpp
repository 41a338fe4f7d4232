// A function calls others directly, so its callers are invalidated with it.

#include "Atto24/Bridge/Invalidation.h"

#include "Atto24/State/Thread.h"
#include "abi/Atto24Program.h"

namespace attort::atto24 {
namespace {

/// By function: 0 while it is live, and then which change invalidated it, counted from 1.
Vector<int32_t> invalidatedBy;
int32_t changes;
Vector<int32_t> pending; ///< It has room for every function.

/// For each watched cell, how many spans of live functions hold it. This spares a program that
/// overwrites all of its code a search for each cell.
Vector<int32_t> spansOverCell;

int32_t suspectBegin = INT32_MAX;
int32_t suspectEnd;

std::span<const CodeSpan> spans() { return {atto_spans, static_cast<size_t>(atto_span_count)}; }

void countSpan(const CodeSpan &span, int32_t change) {
  for (int32_t cell = span.begin; cell < std::min(span.end, atto_watched_count); ++cell)
    spansOverCell[cell] += change;
}

void invalidate(int32_t function) {
  if (isInvalid(function))
    return;
  invalidatedBy[function] = changes;
  pending.pushInRoom(function);
}

} // namespace

bool watchCompiledCells() {
  if (!invalidatedBy.resize(atto_function_count) || !pending.makeRoom(atto_function_count) ||
      !spansOverCell.makeRoom(atto_watched_count))
    return false;
  for (int32_t address = 0; address < atto_watched_count; ++address)
    mainThread.memory.tags[address] |= atto_watched[address] != 0 ? CompiledCell : 0;
  return true;
}

bool isInvalid(int32_t function) { return invalidatedBy[function] != 0; }

bool hasCodeChanged() { return !spansOverCell.empty(); }

void invalidateCodeAt(int32_t address) {
  mainThread.memory.tags[address] &= ~CompiledCell;
  // Few programs get here, so the counts are made only now, in room that is already there.
  if (spansOverCell.empty() && spansOverCell.resize(atto_watched_count))
    for (const CodeSpan &span : spans())
      countSpan(span, 1);
  if (spansOverCell[address] == 0)
    return;

  ++changes;
  for (const CodeSpan &span : spans())
    if (span.begin <= address && address < span.end)
      invalidate(span.function);
  const CallEdge *lastEdge = atto_calls + atto_call_count;
  while (!pending.empty()) {
    int32_t callee = pending.pop();
    const CallEdge *edge = std::partition_point(
        +atto_calls, lastEdge, [&](const CallEdge &other) { return other.callee < callee; });
    for (; edge != lastEdge && edge->callee == callee; ++edge)
      invalidate(edge->caller);
  }
  for (const CodeSpan &span : spans())
    if (invalidatedBy[span.function] == changes)
      countSpan(span, -1);
}

void suspectCompiledCells(int32_t begin, int32_t end) {
  suspectBegin = std::min(suspectBegin, begin);
  suspectEnd = std::max(suspectEnd, end);
}

void invalidateChangedCode() {
  if (suspectEnd == 0) [[likely]]
    return;
  // A cell stays compiled only while it holds what the image did.
  const Memory &memory = mainThread.memory;
  for (int32_t cell = suspectBegin; cell < suspectEnd; ++cell) {
    uint64_t original =
        cell < atto24_image_count ? std::bit_cast<uint64_t>(atto24_image[cell]) : plainNaNBits;
    if ((memory.tags[cell] & CompiledCell) && std::bit_cast<uint64_t>(memory.get(cell)) != original)
      invalidateCodeAt(cell);
  }
  suspectBegin = INT32_MAX;
  suspectEnd = 0;
}

} // namespace attort::atto24
