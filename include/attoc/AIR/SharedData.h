// The data that compiled code shares with the runtime. Each item is declared once, as an ordinary
// C++ variable in a header of runtime/abi, and the compiler takes its name and its type from that
// declaration. So whatever the two disagree on fails the build.
//
//     builder.load(importData(module, ATTO_SHARED(atto_stack_count)));
#pragma once

#include "attoc/AIR/Module.h"

#include <cstring>
#include <type_traits>

#define ATTO_SHARED(symbol) (::attoc::air::Shared<decltype(::symbol)>{#symbol})

namespace attoc::air {

template <typename Declared> struct Shared {
  llvm::StringRef name;
};

template <typename Element> constexpr Type elementType() {
  static_assert(std::is_scalar_v<Element> && sizeof(Element) != 2, "AIR has no such type");
  if constexpr (std::is_pointer_v<Element>)
    return Type::Ptr;
  else if constexpr (std::is_floating_point_v<Element>)
    return sizeof(Element) == 4 ? Type::F32 : Type::F64;
  else
    return sizeof(Element) == 1 ? Type::I8 : sizeof(Element) == 4 ? Type::I32 : Type::I64;
}

/// The memory for a variable or an array of the runtime's, or for the array behind its pointer.
template <typename Declared> MemoryId importData(Module &module, Shared<Declared> data) {
  using Element = std::remove_pointer_t<std::decay_t<Declared>>;
  return module.external(data.name, elementType<Element>(),
                         std::is_pointer_v<Declared> ? Memory::Storage::Indirect
                                                     : Memory::Storage::External);
}

/// Defines an array of `size` elements, which start as these little-endian bytes and then 0s.
template <typename Element>
MemoryId exportArray(Module &module, Shared<Element[]> array, size_t size, std::string bytes = {}) {
  return module.memories.add({array.name.str(), elementType<Element>(), size,
                              Memory::Storage::Exported, std::move(bytes)});
}

inline void exportCount(Module &module, Shared<const int32_t> count, size_t value) {
  module.exportInts(count.name, static_cast<int32_t>(value));
}

/// Defines a table whose rows are structures of ints, and the count of its rows.
template <typename Row>
void exportTable(Module &module, Shared<const Row[]> table, Shared<const int32_t> count,
                 const std::vector<Row> &rows) {
  static_assert(alignof(Row) == sizeof(int32_t) && std::has_unique_object_representations_v<Row>);
  std::vector<int32_t> ints(rows.size() * sizeof(Row) / sizeof(int32_t));
  if (!rows.empty())
    std::memcpy(ints.data(), rows.data(), rows.size() * sizeof(Row));
  module.exportInts(table.name, ints);
  exportCount(module, count, rows.size());
}

} // namespace attoc::air
