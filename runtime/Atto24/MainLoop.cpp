// The main loop of an Atto-24 program. Three engines share one machine:
//
//   compiled code (CompiledCode.h)   thread 0's image as it was compiled; the fastest
//   threaded code (ThreadedCode.h)     anything else that runs: guests, patched code, the heap
//   the interpreter (Interpreter.h)  one instruction at a time, whenever those two give up

#include "Atto24/Bridge/CompiledCode.h"
#include "Atto24/Bridge/Statistics.h"
#include "Atto24/Debugger/Debugger.h"
#include "Atto24/Interpreter/Interpreter.h"
#include "Atto24/State/Thread.h"
#include "Common/Entries.h"
#include "Common/Exit.h"
#include "abi/Atto24Program.h"

using namespace attort;
using namespace attort::atto24;

void atto24_run() {
  if (!mainThread.create(0, atto24_image_count))
    fatalError("%s", failureMessage());
  for (int32_t address = 0; address < atto24_image_count; ++address)
    mainThread.memory.set(address, atto24_image[address]);
  if (!startCompiledCode())
    fatalError("%s", failureMessage());
  startStatistics();

  for (;;) {
    if (runThreadedCode() == Stopped::AtEntry && enterCompiledCode())
      continue;
    if (step() == Stepped::OverBreakpoint)
      runDebugger();
  }
}

void atto24_set_handler(int32_t address) { mainThread.errorHandler = address; }
