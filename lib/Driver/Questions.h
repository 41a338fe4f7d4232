// What attoc prints when it is asked about itself: --help, --version, --print-targets and the
// shell's completions.
#pragma once

#include "Options.h"

namespace attoc {

std::string answerQuestion(const Options &options);

} // namespace attoc
