// A place in the source as people count it. AIR and run-time errors carry these; diagnostics use
// pointers into the text (llvm::SMLoc), which SourceManager turns into positions.
#pragma once

#include <cstdint>

namespace attoc {

/// Files are numbered in the order in which they were loaded.
enum class FileId : uint32_t { Main = 0 };

struct Position {
  FileId file = FileId::Main;
  uint32_t line = 0; ///< From 1; 0 means that no line is to blame.
  uint32_t column = 0;

  bool operator==(const Position &) const = default;
};

/// `end` is just after the last character.
struct Range {
  Position begin;
  Position end;
};

} // namespace attoc
