// Looks addresses up in the tables of abi/Atto24Program.h.

#include "Atto24/Debugger/SourceMap.h"

#include "abi/Atto24Program.h"
#include "abi/Program.h"

#include <algorithm>
#include <cstring>
#include <span>

namespace attort::atto24 {
namespace {

template <typename Row> const Row *lastRowUpTo(int32_t address, const Row *rows, int32_t count) {
  const Row *after = std::partition_point(rows, rows + count,
                                          [&](const Row &row) { return row.address <= address; });
  return after == rows || address >= atto24_image_count ? nullptr : after - 1;
}

} // namespace

SourcePlace placeOf(int32_t address) {
  const SourceLine *row = lastRowUpTo(address, atto24_lines, atto24_line_count);
  if (!row || row->line == 0)
    return {atto_source_name, 0};
  return {atto24_names + row->file, row->line};
}

Label labelBefore(int32_t address) {
  const SourceLabel *row = lastRowUpTo(address, atto24_labels, atto24_label_count);
  return row ? Label{atto24_names + row->name, row->address} : Label{};
}

int32_t findLabel(const char *name) {
  for (const SourceLabel &label : std::span(+atto24_labels, atto24_label_count))
    if (std::strcmp(atto24_names + label.name, name) == 0)
      return label.address;
  return -1;
}

} // namespace attort::atto24
