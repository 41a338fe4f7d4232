// Divides an image's data into objects, and tells the variables from the arrays. These are
// predictions: the runtime catches any pointer that reaches a variable after all.
#pragma once

#include "Analysis/Discover.h"

#include "attoc/AIR/Module.h"

namespace attoc::atto24 {

std::vector<air::DataObject> findDataObjects(const Image &image, const Code &code);

} // namespace attoc::atto24
