// Names the outputs as Clang would, and guards the inputs from them. Paths are compared by the
// files that they lead to, so that no spelling and no link gets past the guard.

#include "Outputs.h"

#include "Failure.h"
#include "Files.h"
#include "Likeness.h"

#include "attoc/Dialect/Dialect.h"
#include "attoc/Support/SourceManager.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"

#include <unistd.h>

using namespace llvm;

namespace attoc {
namespace {

std::string stemOf(const Options &options) {
  if (options.input == "-")
    return "a";
  StringRef stem = sys::path::stem(options.input);
  // Neither nothing, from ".asm", nor standard output, from "-.asm".
  return stem.empty() || stem == "-" ? "a" : stem.str();
}

std::string executableName(const Options &options, const Platform &platform) {
  std::string stem = stemOf(options);
  if (!platform.isLinux())
    return stem + (platform.isWindows() ? ".exe" : ".wasm");
  return options.input == "-" || sys::fs::equivalent(stem, options.input) ? "a.out" : stem;
}

std::string productName(const Options &options, const Target &target, const Dialect &dialect) {
  if (options.action == Action::Check)
    return "";
  if (!options.output.empty())
    return options.output;
  switch (options.action) {
  case Action::Check:
  case Action::Run:
    return "";
  case Action::Disassembly:
  case Action::RawAIR:
  case Action::AIR:
  case Action::LLVM:
  case Action::Assembly:
    return "-";
  case Action::Image:
    return stemOf(options) + dialect.imageExtension;
  case Action::Object:
    return stemOf(options) + ".o";
  case Action::Executable:
    return executableName(options, *target.platform);
  }
  llvm_unreachable("not an action");
}

bool isSameFile(StringRef a, StringRef b) {
  auto folderOf = [](StringRef path) {
    return sys::path::has_parent_path(path) ? sys::path::parent_path(path) : ".";
  };
  // Neither need exist yet.
  return sys::fs::equivalent(a, b) || (sys::path::filename(a) == sys::path::filename(b) &&
                                       sys::fs::equivalent(folderOf(a), folderOf(b)));
}

/// Whether writing there would destroy something that is not like what is to be written.
bool holdsSomethingElse(StringRef path, function_ref<bool(StringRef)> isAlike) {
  if (!sys::fs::is_regular_file(path))
    return sys::fs::is_directory(path);
  ErrorOr<std::unique_ptr<MemoryBuffer>> old = MemoryBuffer::getFile(path);
  return !old || !isAlike((*old)->getBuffer());
}

std::string escapeForMake(StringRef path) {
  std::string escaped;
  for (char c : path) {
    if (c == ' ' || c == '#' || c == ':')
      escaped += '\\';
    if (c == '$')
      escaped += '$';
    escaped += c;
  }
  return escaped;
}

} // namespace

Outputs::Outputs(const Options &options, const Target &target, const Dialect &dialect,
                 const SourceManager &sources)
    : options(options), dialect(dialect), sources(sources),
      productPath(productName(options, target, dialect)) {
  if (!options.writesDependencies)
    return;
  ruleTarget = options.output.empty() ? productPath : options.output;
  if (ruleTarget.empty() || ruleTarget == "-" || isSpecialFile(ruleTarget))
    ruleTarget = stemOf(options);
  SmallString<128> beside(ruleTarget);
  sys::path::replace_extension(beside, "d");
  dependencyPath = options.dependencyFile.empty() ? beside.str() : options.dependencyFile;
}

Error Outputs::checkPaths() const {
  for (StringRef path : {productPath, dependencyPath}) {
    if (path == "-" || !sys::fs::is_regular_file(path))
      continue;
    if (std::optional<FileId> input = sources.find(path))
      return failure("the output '" + path + "' would overwrite the input '" +
                     sources.name(*input) + "'; name another with -o");
    if (options.input == "-" && isOpenAs(path, STDIN_FILENO))
      return failure("the output '" + path + "' would overwrite the file on standard input");
  }
  if (!dependencyPath.empty() && dependencyPath != "-" && dependencyPath != "/dev/null" &&
      isSameFile(productPath, dependencyPath))
    return failure("the output and the make rule would both be '" + dependencyPath +
                   "'; name another file with -MF");
  return Error::success();
}

Error Outputs::checkDefaultNames(StringRef product) const {
  bool isImage = options.action == Action::Image;
  if (options.output.empty() && productPath != "-" &&
      holdsSomethingElse(productPath, [&](StringRef old) {
        return isImage ? isImageOf(dialect, old) : isSameKindOfBinary(old, product);
      })) {
    StringRef binary = options.links() ? "an executable" : "an object file";
    return failure("the output would replace '" + productPath + "', which is not " +
                   (isImage ? "an image" : binary) + "; name the output with -o");
  }
  if (options.dependencyFile.empty() && holdsSomethingElse(dependencyPath, [&](StringRef old) {
        return isMakeRule(old, dependencyRule());
      }))
    return failure("the make rule would replace '" + dependencyPath +
                   "', which is not one; name its file with -MF");
  return Error::success();
}

std::string Outputs::dependencyRule() const {
  std::string rule = escapeForMake(ruleTarget) + ":";
  std::string phonyRules;
  for (const std::string &path : sources.paths()) {
    rule += " " + escapeForMake(path);
    if (options.phonyTargets && path != options.input)
      phonyRules += escapeForMake(path) + ":\n";
  }
  return rule + "\n" + phonyRules;
}

Error Outputs::write(StringRef product) const {
  if (Error error = checkDefaultNames(product))
    return error;
  // The rule goes first: make must never see a new product beside an old rule.
  if (!dependencyPath.empty())
    if (Error error = writeFile(dependencyPath, dependencyRule()))
      return error;
  if (productPath.empty())
    return Error::success();
  bool isProgram = options.links() && !options.makesWebPage();
  return writeFile(productPath, product, isProgram ? FileKind::Executable : FileKind::Plain);
}

} // namespace attoc
