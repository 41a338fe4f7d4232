// The report that a script with a TRC line prints as it ends.
#pragma once

#include "Program.h"

namespace attoc::script {

/// Fixed text, and then a number that only the run can tell.
struct ReportPart {
  static constexpr char lineCount = '#';

  std::string text;
  char number = 0; ///< A variable, lineCount, or 0 for none.
};

std::vector<ReportPart> layOutReport(const Program &program);

} // namespace attoc::script
