// The runtime's functions as AIR sees them, each made from its row in abi/Entries.def.
#pragma once

#include "attoc/AIR/Module.h"

#include <type_traits>

namespace attoc::air {

/// The AIR type of a C++ type that may cross into the runtime.
template <typename T> constexpr Type typeOf() {
  if constexpr (std::is_void_v<T>)
    return Type::Void;
  else if constexpr (std::is_pointer_v<T> || std::is_reference_v<T>)
    return Type::Ptr;
  else if constexpr (std::is_same_v<T, double>)
    return Type::F64;
  else {
    static_assert(sizeof(T) >= 4 && !std::is_floating_point_v<T>, "targets pass these differently");
    return sizeof(T) == 4 ? Type::I32 : Type::I64;
  }
}

template <typename Result, typename... Parameters>
Extern describe(const char *name, Result (*)(Parameters...), Extern::Behaviour behaviour) {
  return {name, typeOf<Result>(), {typeOf<Parameters>()...}, behaviour};
}

} // namespace attoc::air

namespace attoc::rt {

#define ATTO_ENTRY(Result, name, parameters, behaviour) const air::Extern &name();
#include "abi/Entries.def"

} // namespace attoc::rt
