// Each answer is made from the tables that the compiler itself works by, so that none can go stale.

#include "Questions.h"

#include "LinkLine.h"
#include "Targets.h"

#include "attoc/Frontend/Dialects.h"
#include "attoc/Support/Diagnostics.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Config/llvm-config.h"
#include "llvm/Support/FormatVariadic.h"

using namespace llvm;

namespace attoc {
namespace {

std::string help() {
  std::string text = describeOptions() + "\nDialects:\n";
  for (const Dialect *dialect : allDialects()) {
    std::vector<StringRef> names(dialect->names.begin(), dialect->names.end());
    std::vector<StringRef> extensions(dialect->extensions.begin(), dialect->extensions.end());
    if (dialect->imageExtension)
      extensions.push_back(dialect->imageExtension);
    text += formatv("  {0,-25}  {1} ({2})\n", join(names, ", "), dialect->title,
                    join(extensions, ", "));
  }
  text += "\nWarnings:\n";
  for (const WarningInfo &warning : warningTable)
    text += formatv("  {0,-25}  {1}\n", warning.name, warning.summary);
  return text;
}

std::string version() {
  return formatv("attoc {0}\nLLVM {1}\nTarget: {2}\n", ATTOC_VERSION, LLVM_VERSION_STRING,
                 hostPlatform().triple);
}

std::string targets() {
  std::string text;
  for (const Platform &platform : allPlatforms()) {
    Expected<LinkLine> line = findLinkLine(platform, Linkage::Usual);
    std::string state = !line               ? "no: " + toString(line.takeError())
                        : platform.isHost() ? "yes (this machine)"
                                            : "yes";
    text += formatv("{0,-20}{1}\n", platform.triple, state);
  }
  return text;
}

std::string completions(StringRef word) {
  std::vector<std::string> all = optionSpellings();
  std::erase(all, "-O");
  std::erase(all, "-W");
  all.insert(all.end(), {"-O0", "-O1", "-O2", "-O3", "-Werror"});
  for (const WarningInfo &warning : warningTable)
    all.push_back(("-Wno-" + warning.name).str());
  // Values are offered only once their option is typed.
  if (word.contains('=')) {
    all = {"-emit-air=raw", "-mcpu=native"};
    for (StringRef name : dialectNames())
      all.push_back(("--dialect=" + name).str());
    for (const Platform &platform : allPlatforms())
      all.push_back(("--target=" + platform.triple).str());
  }

  std::string text;
  for (const std::string &candidate : all)
    if (candidate.starts_with(word))
      text += candidate + "\n";
  return text;
}

} // namespace

std::string answerQuestion(const Options &options) {
  switch (options.question) {
  case Question::Help:
    return help();
  case Question::Version:
    return version();
  case Question::Targets:
    return targets();
  case Question::Completions:
    return completions(options.wordToComplete);
  case Question::None:
    break;
  }
  llvm_unreachable("nothing was asked");
}

} // namespace attoc
