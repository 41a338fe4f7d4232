#pragma once

#include "Image/Image.h"

#include "attoc/AIR/Module.h"

namespace attoc::atto24 {

/// Adds the machine's registers, and the image's code as one function that starts at address 0: one
/// for each tier, if it `maySpeculate` and there is something to gain.
/// Gives the error handlers that speculative code allows for.
std::vector<int32_t> translateCode(const Image &image, bool maySpeculate, air::Module &module);

} // namespace attoc::atto24
