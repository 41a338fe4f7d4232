// attoc does not start the program and wait: it becomes the program. Signals, the terminal and the
// exit status then need no passing on. The executable is a file in memory that has no name, so
// there is nothing to remove afterwards, however the program ends.

#include "Runner.h"

#include "Failure.h"
#include "Files.h"

#include "llvm/Support/Path.h"
#include "llvm/Support/Program.h"
#include "llvm/Support/Signals.h"

#include <cerrno>
#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

using namespace llvm;

namespace attoc {
namespace {

/// The words that go before the program's path.
Expected<std::vector<std::string>> emulatorFor(const Platform &platform) {
  ErrorOr<std::string> runner = sys::findProgramByName(platform.runner);
  if (!runner)
    return failure("running a program for " + platform.triple + " needs '" + platform.runner +
                   "'; install " + platform.packagesToRun);
  std::vector<std::string> command = {*runner};
  if (platform.isWasi())
    command.insert(command.end(), {"--no-warnings", resourcePath("run-wasi.mjs")});
  if (platform.isLinux()) // For -dynamic: where Debian keeps that platform's shared libraries.
    command.insert(command.end(), {"-L", ("/usr/" + platform.triple).str()});
  return command;
}

} // namespace

Error runProgram(StringRef executable, const Platform &platform, const Options &options) {
  std::vector<std::string> command = {sys::path::stem(options.input).str()};
  int file = memfd_create("program", platform.isHost() ? MFD_CLOEXEC : 0);
  if (std::error_code error = file < 0 ? errnoAsErrorCode() : writeAll(file, executable))
    return systemFailure("cannot keep the program in memory", error);
  if (!platform.isHost()) {
    if (Error error = emulatorFor(platform).moveInto(command))
      return error;
    command.push_back(("/proc/" + Twine(getpid()) + "/fd/" + Twine(file)).str());
  }

  std::vector<char *> words;
  words.reserve(command.size() + 1);
  for (std::string &word : command)
    words.push_back(word.data());
  words.push_back(nullptr);
  // A signal that attoc was told to ignore, as by nohup, stays ignored.
  sys::unregisterHandlers();
  if (!platform.isHost()) {
    execv(words.front(), words.data());
  } else if (fexecve(file, words.data(), environ) != 0 && errno == ENOENT) {
    // An emulator that the kernel starts, as in a container for another CPU, must open it itself.
    fcntl(file, F_SETFD, 0);
    fexecve(file, words.data(), environ);
  }
  return systemFailure("cannot run the program");
}

} // namespace attoc
