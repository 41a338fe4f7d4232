#pragma once

#include "attoc/AIR/Module.h"

namespace attoc::air {

/// Describes the first rule of AIR that the module breaks, if any.
std::optional<std::string> verify(const Module &module);

} // namespace attoc::air
