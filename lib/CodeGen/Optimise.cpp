// LLVM's optimiser. PassBuilder.h is slow to compile, so nothing else lives here.
#include "Backend.h"
#include "Intervals.h"
#include "Quotients.h"
#include "Tuning.h"

#include "llvm/IR/Module.h"
#include "llvm/Passes/PassBuilder.h"
#include "llvm/Target/TargetMachine.h"
#include "llvm/Transforms/InstCombine/InstCombine.h"
#include "llvm/Transforms/Scalar/CorrelatedValuePropagation.h"
#include "llvm/Transforms/Scalar/EarlyCSE.h"
#include "llvm/Transforms/Scalar/JumpThreading.h"
#include "llvm/Transforms/Scalar/LICM.h"
#include "llvm/Transforms/Scalar/LoopIdiomRecognize.h"
#include "llvm/Transforms/Scalar/LoopRotation.h"
#include "llvm/Transforms/Scalar/SimplifyCFG.h"
#include "llvm/Transforms/Scalar/Sink.h"
#include "llvm/Transforms/Utils/LCSSA.h"
#include "llvm/Transforms/Utils/LoopSimplify.h"

namespace attoc::codegen {

namespace {

/// One of attoc's passes, and the passes of LLVM's that tidy up when it has changed something.
struct TidiedPass : llvm::PassInfoMixin<TidiedPass> {
  using Change = bool (*)(llvm::Function &, llvm::FunctionAnalysisManager &);

  template <typename... Passes>
  explicit TidiedPass(Change change, Passes... passes) : change(change) {
    (tidying.addPass(std::move(passes)), ...);
  }

  llvm::PreservedAnalyses run(llvm::Function &function, llvm::FunctionAnalysisManager &analyses) {
    if (!change(function, analyses))
      return llvm::PreservedAnalyses::all();
    analyses.invalidate(function, llvm::PreservedAnalyses::none());
    tidying.run(function, analyses);
    return llvm::PreservedAnalyses::none();
  }

  Change change;
  llvm::FunctionPassManager tidying;
};

auto hoistInvariants() {
  return llvm::createFunctionToLoopPassAdaptor(llvm::LICMPass(llvm::LICMOptions()),
                                               /*UseMemorySSA=*/true);
}

/// For a pass that needs no analysis.
template <auto change, auto... arguments>
bool alone(llvm::Function &function, llvm::FunctionAnalysisManager & /*analyses*/) {
  return change(function, arguments...);
}

bool expandCells(llvm::Function &function, llvm::FunctionAnalysisManager &analyses) {
  return expandCellCalls(function, &analyses.getResult<llvm::ScalarEvolutionAnalysis>(function));
}

/// These come early and often, so that LLVM's own loop passes see variables as plain counters.
void addPeepholePasses(llvm::FunctionPassManager &passes, llvm::OptimizationLevel /*level*/) {
  using namespace llvm;
  passes.addPass(TidiedPass(promoteVariables, EarlyCSEPass(), InstCombinePass()));
  passes.addPass(TidiedPass(alone<simplifyQuotients>, InstCombinePass()));
}

/// These come after inlining, and just before the vectoriser.
void addLoopPasses(llvm::FunctionPassManager &passes, llvm::OptimizationLevel level) {
  using namespace llvm;
  bool vectorises = level.getSpeedupLevel() >= 2;
  if (vectorises) {
    passes.addPass(LoopSimplifyPass());
    passes.addPass(LCSSAPass());
    passes.addPass(TidiedPass(versionLoops, SimplifyCFGPass(), InstCombinePass(),
                              createFunctionToLoopPassAdaptor(LoopRotatePass()), hoistInvariants(),
                              createFunctionToLoopPassAdaptor(LoopIdiomRecognizePass()),
                              SinkingPass()));
  }
  passes.addPass(TidiedPass(expandCells, JumpThreadingPass(), EarlyCSEPass(/*UseMemorySSA=*/true),
                            SimplifyCFGPass(), hoistInvariants()));
  passes.addPass(
      TidiedPass(vectorises ? alone<expandQuotients, true> : alone<expandQuotients, false>,
                 CorrelatedValuePropagationPass(), SimplifyCFGPass()));
}

bool isWanted(llvm::StringRef pass, llvm::Any unit) {
  if (const auto *const *function = llvm::any_cast<const llvm::Function *>(&unit))
    return !(*function)->hasOptNone();
  const auto *const *loop = llvm::any_cast<const llvm::Loop *>(&unit);
  const llvm::BasicBlock *head = loop ? (*loop)->getHeader() : nullptr;
  // LLVM would take a guard at a loop's head for the loop's own test, and rotate it to the end.
  return !head || (!head->getParent()->hasOptNone() &&
                   (pass != llvm::LoopRotatePass::name() || !likelyWay(*head->getTerminator())));
}

/// A routine's rare paths make it look dearer to inline than it is, and a call that gives back many
/// registers costs more than LLVM thinks. So a program with few calls gets more than its default.
int inliningThreshold(size_t callCount) {
  constexpr size_t budget = 60'000;
  return static_cast<int>(std::clamp<size_t>(budget / (callCount + 1), 225, 1'200));
}

void runLLVMPasses(llvm::Module &module, llvm::TargetMachine &machine, const Options &options,
                   size_t callCount) {
  if (options.optimisation >= 2 && !options.debugInfo)
    unrollRecursion(module);

  llvm::PipelineTuningOptions tuning;
  tuning.SLPVectorization = options.optimisation >= 2;
  if (options.optimisation >= 2)
    tuning.InlinerThreshold = inliningThreshold(callCount);
  llvm::LoopAnalysisManager loops;
  llvm::FunctionAnalysisManager functions;
  llvm::CGSCCAnalysisManager components;
  llvm::ModuleAnalysisManager modules;
  llvm::PassInstrumentationCallbacks callbacks;
  callbacks.registerShouldRunOptionalPassCallback(isWanted);
  llvm::PassBuilder builder(&machine, tuning, std::nullopt, &callbacks);
  if (options.optimisation >= 2)
    builder.registerPeepholeEPCallback(addPeepholePasses);
  builder.registerVectorizerStartEPCallback(addLoopPasses);
  builder.registerModuleAnalyses(modules);
  builder.registerCGSCCAnalyses(components);
  builder.registerFunctionAnalyses(functions);
  builder.registerLoopAnalyses(loops);
  builder.crossRegisterProxies(loops, functions, components, modules);

  const llvm::OptimizationLevel levels[] = {
      llvm::OptimizationLevel::O1, llvm::OptimizationLevel::O2, llvm::OptimizationLevel::O3};
  llvm::ModulePassManager passes =
      builder.buildPerModuleDefaultPipeline(levels[options.optimisation - 1]);
  passes.addPass(llvm::createModuleToFunctionPassAdaptor(
      TidiedPass(alone<restoreScalarQuotients>, llvm::CorrelatedValuePropagationPass(),
                 llvm::SimplifyCFGPass())));
  passes.addPass(llvm::createModuleToFunctionPassAdaptor(TidiedPass(sinkToRarePaths)));
  passes.run(module, modules);
}

} // namespace

void Backend::optimise(llvm::Module &module, size_t callCount) const {
  if (options.optimisation > 0)
    runLLVMPasses(module, *machine, options, callCount);
  // LLVM runs no pass on a function that is not to be optimised.
  for (llvm::Function &function : module) {
    expandCellCalls(function, nullptr);
    expandQuotients(function, /*forVectoriser=*/false);
  }
  defineCellCalls(module);
}

} // namespace attoc::codegen
