// One target has many spellings: Debian's, LLVM's, Rust's, Zig's, and the bare name of a CPU or a
// system. They are compared by their parts, as llvm::Triple reads them.

#include "Targets.h"

#include "Failure.h"

#include "attoc/Support/Spelling.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/TargetParser/Triple.h"

using namespace llvm;

namespace attoc {
namespace {

const Platform platforms[] = {
#include "Targets.inc"
};

constexpr StringLiteral webTriple = "wasm32-wasi";

StringRef expandAlias(StringRef spelling) {
  if (spelling.empty() || spelling == "native")
    return ATTOC_HOST;
  if (is_contained({"windows", "win64", "mingw", "mingw64"}, spelling))
    return "x86_64-w64-mingw32";
  return spelling == "wasm" || spelling == "wasi" ? StringRef(webTriple) : spelling;
}

Triple parse(StringRef spelling) {
  std::string name = expandAlias(spelling).str();
  if (name.starts_with("riscv64gc"))
    name.replace(0, strlen("riscv64gc"), "riscv64");
  // LLVM would take Microsoft's environment for granted.
  if (name.ends_with("-windows"))
    name += "-gnu";
  // The two are one system, which some versions of LLVM tell apart.
  if (name.ends_with("-wasip1"))
    name.resize(name.size() - strlen("p1"));
  return Triple(Triple::normalize(name));
}

/// What the user left out matches anything.
const Platform *findPlatform(const Triple &wanted) {
  for (const Platform &platform : platforms) {
    Triple known = parse(platform.triple);
    if (wanted.getArch() == known.getArch() &&
        (wanted.getOSName().empty() || wanted.getOS() == known.getOS()) &&
        (!wanted.getEnvironment() || wanted.getEnvironment() == known.getEnvironment()))
      return &platform;
  }
  return nullptr;
}

} // namespace

ArrayRef<Platform> allPlatforms() { return platforms; }

const Platform &hostPlatform() { return *find_if(platforms, std::mem_fn(&Platform::isHost)); }

Expected<Target> chooseTarget(const Options &options) {
  StringRef name = options.target.empty() && options.makesWebPage() ? StringRef(webTriple)
                                                                    : StringRef(options.target);
  Triple triple = parse(name);
  const Platform *platform = findPlatform(triple);
  if (triple.getArch() == Triple::UnknownArch) {
    std::string hint = didYouMean(name, map_range(platforms, std::mem_fn(&Platform::triple))).text;
    return failure("unknown target '" + name + "'" +
                   (hint.empty() ? "; 'attoc --print-targets' lists the targets" : hint));
  }
  if (options.makesWebPage() && !(platform && platform->isWasi()))
    return failure("a web page holds a program for " + webTriple + ", not for '" + name + "'");
  if (options.links() && !platform)
    return failure("there is no runtime for '" + name + "', so only -emit-llvm, -S and -c work " +
                   "for it; 'attoc --print-targets' lists the targets that can be linked");
  return Target{platform ? parse(platform->triple).str() : triple.str(), platform, triple.isWasm()};
}

std::string resourcePath(const Twine &name) {
  std::string self = sys::fs::getMainExecutable("attoc", nullptr);
  return (sys::path::parent_path(sys::path::parent_path(self)) + "/lib/attoc/" + name).str();
}

} // namespace attoc
