// What a compiled Atto-24 program defines for the runtime, besides the tables of Bridge.h.
#pragma once

#include <cstdint>

namespace attort {

/// The cells from `address` up to the next row's come from this line; 0 if from none.
struct SourceLine {
  int32_t address;
  int32_t file; ///< An offset in atto24_names.
  int32_t line;
};

struct SourceLabel {
  int32_t address;
  int32_t name; ///< An offset in atto24_names.
};

namespace atto24 {
constexpr int32_t vramSize = 320 * 240;
}

} // namespace attort

extern "C" {
extern const int32_t atto24_image_count;
extern const double atto24_image[];
extern const int32_t atto24_line_count;
extern const attort::SourceLine atto24_lines[]; // by address
extern const int32_t atto24_label_count;
extern const attort::SourceLabel atto24_labels[]; // by address
extern const char atto24_names[];                 // strings, each ended by a 0
/// The error handlers that speculative code allows for, in order.
extern const int32_t atto24_handler_count;
extern const int32_t atto24_handlers[];

/// The runtime defines this: a colour number for each pixel, row by row.
extern uint8_t atto24_vram[attort::atto24::vramSize];
}
