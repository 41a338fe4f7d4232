// Follows the values that the module's registers had when a function was entered: through other
// registers, through a widening to f64 and back, and through the adding of constants.
#pragma once

#include "attoc/Analysis/Dataflow.h"

namespace attoc::air {

struct Origin {
  static constexpr uint32_t unknown = (1U << 31) - 1;

  uint32_t reg : 31 = unknown;
  uint32_t isWidened : 1 = false;
  uint32_t offset = 0; ///< Modulo 2^32.

  bool isKnown() const { return reg != unknown; }
  bool operator==(const Origin &) const = default;
};

class Origins {
public:
  /// As at a function's start.
  Origins(const Module &module, const Function &function);

  Origin operator[](RegisterId reg) const;
  void set(RegisterId reg, Origin origin);
  bool merge(const Origins &other);

  /// Sees each instruction with the origins before it, and has the job of applying a call's effect.
  /// Gives false if control goes no further.
  using Visitor = llvm::function_ref<bool(const Instruction &, Origins &)>;

  static BlockStates<Origins> solve(const Module &module, const Function &function, Visitor visit);

private:
  RegisterNumbers numbers;
  std::vector<Origin> origins;
};

} // namespace attoc::air
