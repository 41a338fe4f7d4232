#pragma once

#include "Image.h"

#include "attoc/AIR/Module.h"

namespace attoc::atto24 {

/// Adds the machine's registers, and the image's code as one function that starts at address 0.
void translateCode(const Image &image, air::Module &module);

} // namespace attoc::atto24
