// Where every compiled program starts.

#include "Common/Exit.h"
#include "Common/Output.h"
#include "Platform/Process.h"
#include "abi/Program.h"

namespace {

[[noreturn]] void runProgram() {
  atto_main();
  attort::exitProgram();
}

[[noreturn]] void reportOverflow() {
  attort::fatalError("calls are nested too deeply for the memory that the system allows");
}

} // namespace

int main() {
  attort::startOutput();
  attort::platform::runOnStack(runProgram, atto_is_recursive != 0, reportOverflow);
}
