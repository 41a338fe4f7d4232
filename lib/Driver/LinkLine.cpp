// Clang's driver knows where each system keeps its C library, so it decides the link line. But
// starting Clang takes longer than all the rest of a small compilation. So the build asks it once,
// and keeps the question (NAME.flags) and the answer (NAME.line) beside each runtime. The answer
// serves for as long as the files that it names exist. When one has gone, because attoc was moved
// to another machine or the system was upgraded, Clang is asked again.

#include "LinkLine.h"

#include "Failure.h"
#include "ScratchFolder.h"

#include "llvm/Support/CommandLine.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Program.h"
#include "llvm/Support/StringSaver.h"

using namespace llvm;

namespace attoc {
namespace {

/// What stands for our objects in the question, and so in the answer.
constexpr StringLiteral placeholder = "INPUTS";
constexpr StringLiteral clangName = ATTOC_CLANG_PACKAGE;
constexpr StringLiteral hostPackages = "libc6-dev " ATTOC_LIBGCC_PACKAGE;

/// Reads what `clang -###` printed. Gives nothing unless it is a link line whose files all exist.
std::optional<LinkLine> readAnswer(const Twine &path) {
  ErrorOr<std::unique_ptr<MemoryBuffer>> answer = MemoryBuffer::getFile(path);
  if (!answer)
    return std::nullopt;
  BumpPtrAllocator allocator;
  StringSaver saver(allocator);
  SmallVector<const char *> words;
  cl::TokenizeGNUCommandLine((*answer)->getBuffer().rtrim().rsplit('\n').second, saver, words);
  if (!is_contained(words, placeholder))
    return std::nullopt;

  LinkLine line{{sys::path::filename(words.front()).str()}, {}};
  std::vector<std::string> *side = &line.beforeObjects;
  for (size_t i = 1; i < words.size(); ++i) {
    StringRef word = words[i];
    bool isFile = word.ends_with(".o") || word.ends_with(".a");
    if (isFile && !(sys::path::is_absolute(word) && sys::fs::exists(word)))
      return std::nullopt;
    if (word == placeholder)
      side = &line.afterObjects;
    else if (word == "-o")
      ++i;
    else
      side->push_back(word.str());
  }
  return line;
}

ErrorOr<std::string> findClang() {
  ErrorOr<std::string> clang = sys::findProgramByName(clangName);
  return clang ? clang : sys::findProgramByName("clang");
}

std::optional<LinkLine> askClang(StringRef clang, const Twine &flagsPath) {
  Expected<ScratchFolder> scratch = ScratchFolder::create();
  if (errorToBool(scratch.takeError()))
    return std::nullopt;
  std::string answer = scratch->path("answer");
  sys::ExecuteAndWait(clang, {clang, ("@" + flagsPath).str()}, std::nullopt, {"", "", answer});
  return readAnswer(answer);
}

/// A program for another Linux machine must start there whatever C library that has, and here under
/// a bare qemu.
bool linksStatically(const Platform &platform, Linkage linkage) {
  if (!platform.isLinux())
    return false;
  return linkage == Linkage::Usual ? !platform.isHost() : linkage == Linkage::Static;
}

} // namespace

Expected<LinkLine> findLinkLine(const Platform &platform, Linkage linkage) {
  std::string runtime = resourcePath(platform.triple + "/libattort.a");
  if (!sys::fs::exists(runtime)) {
    if (platform.isHost())
      return failure("attoc's runtime is missing: it should be at '" + runtime + "'");
    return failure("attoc was built without a runtime for " + platform.triple +
                   "; install the packages " + platform.packagesToLink + " " +
                   platform.packagesToBuild + " and build it again, as 'tools/setup --cross' does");
  }

  bool isStatic = linksStatically(platform, linkage);
  std::string stem = resourcePath(platform.triple + (isStatic ? "/static" : "/default"));
  std::string missing = (platform.isHost() ? hostPackages : platform.packagesToLink).str();
  std::optional<LinkLine> line = readAnswer(stem + ".line");
  if (!line) {
    if (ErrorOr<std::string> clang = findClang())
      line = askClang(*clang, stem + ".flags");
    else
      missing += " " + clangName.str();
  }
  if (!line)
    return failure("cannot find the C library for " + platform.triple + "; install " + missing);
  line->afterObjects.insert(line->afterObjects.begin(), runtime);
  line->isStatic = isStatic;
  return std::move(*line);
}

} // namespace attoc
