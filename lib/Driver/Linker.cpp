// Runs lld inside this process, which saves loading LLVM a second time. lld works on files, so it
// gets a scratch folder, and never sees the user's paths. The names in that folder are always the
// same, since some formats record them, and so the output is the same from build to build.

#include "Linker.h"

#include "Failure.h"
#include "Files.h"
#include "ScratchFolder.h"
#include "WebPage.h"

#include "lld/Common/Driver.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/CrashRecoveryContext.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"

LLD_HAS_DRIVER(elf)
LLD_HAS_DRIVER(mingw)
LLD_HAS_DRIVER(wasm)

using namespace llvm;

namespace attoc {
namespace {

Error runLLD(ArrayRef<std::string> command) {
  std::vector<const char *> words;
  for (const std::string &word : command)
    words.push_back(word.c_str());
  std::string messages;
  raw_string_ostream stream(messages);

  // Without this, a fatal error in lld would end the process and leave the scratch folder behind.
  CrashRecoveryContext::Enable();
  lld::Result result = lld::lldMain(
      words, stream, stream,
      {{lld::Gnu, lld::elf::link}, {lld::MinGW, lld::mingw::link}, {lld::Wasm, lld::wasm::link}});
  CrashRecoveryContext::Disable();
  if (result.retCode == 0)
    return Error::success();
  errs() << messages;
  return failure("linking failed");
}

} // namespace

Expected<std::string> link(ArrayRef<std::string> objects, const LinkLine &line,
                           const Options &options) {
  Expected<ScratchFolder> scratch = ScratchFolder::create();
  if (!scratch)
    return scratch.takeError();

  std::vector<std::string> command = line.beforeObjects;
  for (auto [index, object] : enumerate(objects)) {
    command.push_back(scratch->path("part" + Twine(index) + ".o"));
    if (Error error = writeFile(command.back(), object))
      return error;
  }
  append_range(command, line.afterObjects);
  if (options.strip)
    command.emplace_back("--strip-all");
  else if (!options.debugInfo)
    command.emplace_back("--strip-debug"); // Some C libraries come with a great deal of it.
  std::string executable = scratch->path("program.exe");
  // Starting threads takes longer than such a link does.
  command.insert(command.end(), {"--threads=1", "-o", executable});

  if (options.verbose)
    errs() << join(command, " ") << "\n";
  if (Error error = runLLD(command))
    return error;

  if (options.makesWebPage())
    return makeWebPage(executable, sys::path::stem(options.output), options.verbose);
  ErrorOr<std::unique_ptr<MemoryBuffer>> bytes = MemoryBuffer::getFile(executable);
  if (!bytes)
    return systemFailure("cannot read what the linker wrote", bytes.getError());
  return (*bytes)->getBuffer().str();
}

} // namespace attoc
