#include "Common/Input.h"

#include "Common/Output.h"
#include "Platform/Process.h"

namespace attort {

constinit TextReader standardInput;

void prompt(const char *text) {
  static const bool fromTerminal = platform::isTerminal(platform::Stream::Input);
  if (fromTerminal && standardInput.wouldWait())
    printMessage("%s", text);
}

} // namespace attort
