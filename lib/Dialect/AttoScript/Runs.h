// Which JMP does a RET go back to? Always the last one taken, so only one whose label lies above
// the RET with no unconditional JMP or RET between. Cut the script after each of those into *runs*,
// and a RET can only serve the jumps into its own run.
#pragma once

#include "Program.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/Sequence.h"

namespace attoc::script {

/// What lies ahead of a position, if no jump is taken.
struct RestOfRun {
  size_t end; ///< The position after the run, which also serves to name it.
  bool hasReturn = false;
};

/// By position, from 0 to the number of statements.
inline std::vector<RestOfRun> findRuns(const Program &program) {
  size_t count = program.statements.size();
  std::vector<RestOfRun> runs(count + 1, {count});
  for (size_t position : llvm::reverse(llvm::seq(count))) {
    const Statement &statement = program.statements[position];
    runs[position] = statement.fallsThrough() ? runs[position + 1] : RestOfRun{position + 1};
    runs[position].hasReturn |= statement.kind == Statement::Kind::Return;
  }
  return runs;
}

} // namespace attoc::script
