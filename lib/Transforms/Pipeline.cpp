#include "attoc/Transforms/Pipeline.h"

#include "Passes.h"

#include "attoc/AIR/Verifier.h"

namespace attoc::air {

namespace {

constexpr Pass passes[] = {
    {"split-blocks", "cut very long blocks", splitBlocks},
    {"simplify", "forward registers and fold constants, within each block", simplify},
    {"recover-routines", "make functions of flat code", recoverRoutines},
    {"show-registers", "keep a copy of each register for a debugger", showRegisters},
    {"flatten-recursion", "recurse on a stack in memory", flattenRecursion},
    {"bound-recursion", "do so only once the native stack is deep", boundRecursion},
    {"promote-stack", "keep the data stack in registers", promoteStack},
    {"mark-cold", "leave most of a large general tier unoptimised", markCold},
    {"limit-recursion", "deoptimise before the calls get too deep", limitRecursion},
    {"preserve-registers", "find the registers that each function gives back unchanged",
     preserveRegisters},
    {"speculate", "predict the kinds of cells, and keep variables apart from memory", speculate},
    {"expand-exits", "spell out what each frame tells the interpreter", expandExits},
    {"add-stubs", "give the interpreter its ways into compiled code", addStubs},
    {"remove-dead", "drop what nothing reads, in functions and in their signatures", removeDead},
    {"narrow-numbers", "keep whole numbers in integers, and floats in f32", narrowNumbers},
    {"split-regions", "cut very large functions", splitRegions},
};

} // namespace

llvm::ArrayRef<Pass> allPasses() { return passes; }

const Pass *findPass(llvm::StringRef name) {
  const Pass *found = llvm::find_if(passes, [&](const Pass &pass) { return name == pass.name; });
  return found == std::end(passes) ? nullptr : found;
}

std::vector<const Pass *> pipeline(const Module &module, const PipelineOptions &options) {
  std::vector<const Pass *> chosen;
  auto add = [&](Pass::Run run, bool isWanted = true) {
    if (isWanted)
      chosen.push_back(llvm::find_if(passes, [&](const Pass &pass) { return pass.run == run; }));
  };
  bool hasMachine = module.machine.has_value();

  add(splitBlocks);
  add(simplify, !options.debugInfo);
  add(recoverRoutines);
  add(showRegisters, options.debugInfo);
  add(simplify, options.debugInfo);
  // A machine's interpreter takes over instead.
  add(flattenRecursion, options.shallowStack && !hasMachine);
  add(boundRecursion, !options.shallowStack && !hasMachine);
  add(promoteStack, hasMachine);
  add(markCold, hasMachine);
  add(limitRecursion, hasMachine);
  add(preserveRegisters);
  add(simplify, hasMachine);
  add(speculate, hasMachine);
  add(expandExits, hasMachine);
  add(addStubs, hasMachine);
  add(simplify, hasMachine);
  add(removeDead);
  add(narrowNumbers, hasMachine);
  add(simplify, hasMachine);
  add(removeDead, hasMachine);
  add(splitRegions, !options.debugInfo);
  return chosen;
}

llvm::Error runPass(const Pass &pass, Module &module, const PipelineOptions &options) {
  if (const auto *run = std::get_if<void (*)(Module &)>(&pass.run))
    (*run)(module);
  else
    std::get<1>(pass.run)(module, options);
  if (std::optional<std::string> problem = verify(module))
    return llvm::createStringError(llvm::Twine("internal error: after ") + pass.name + ", " +
                                   *problem);
  return llvm::Error::success();
}

} // namespace attoc::air
