// LLVM's optimiser. PassBuilder.h is slow to compile, so nothing else lives here.
#include "Backend.h"
#include "Tuning.h"

#include "llvm/Passes/PassBuilder.h"
#include "llvm/Target/TargetMachine.h"
#include "llvm/Transforms/Scalar/LoopIdiomRecognize.h"
#include "llvm/Transforms/Scalar/SimplifyCFG.h"
#include "llvm/Transforms/Utils/LCSSA.h"
#include "llvm/Transforms/Utils/LoopSimplify.h"

namespace attoc::codegen {

/// A routine's rare paths make it look dearer to inline than it is, and a call that gives back many
/// registers costs more than LLVM thinks. So a program with few calls gets more than its default.
static int inliningThreshold(size_t callCount) {
  constexpr size_t budget = 60'000;
  return static_cast<int>(std::clamp<size_t>(budget / (callCount + 1), 225, 1'200));
}

void Backend::optimise(llvm::Module &module, size_t callCount) const {
  if (options.optimisation == 0)
    return;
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
  llvm::PassBuilder builder(machine.get(), tuning);
  if (options.optimisation >= 2)
    builder.registerVectorizerStartEPCallback(
        [](llvm::FunctionPassManager &passes, llvm::OptimizationLevel) {
          passes.addPass(llvm::LoopSimplifyPass());
          passes.addPass(llvm::LCSSAPass());
          passes.addPass(HoistRangeChecks());
          passes.addPass(llvm::SimplifyCFGPass());
          passes.addPass(llvm::createFunctionToLoopPassAdaptor(llvm::LoopIdiomRecognizePass()));
        });
  builder.registerModuleAnalyses(modules);
  builder.registerCGSCCAnalyses(components);
  builder.registerFunctionAnalyses(functions);
  builder.registerLoopAnalyses(loops);
  builder.crossRegisterProxies(loops, functions, components, modules);

  const llvm::OptimizationLevel levels[] = {
      llvm::OptimizationLevel::O1, llvm::OptimizationLevel::O2, llvm::OptimizationLevel::O3};
  builder.buildPerModuleDefaultPipeline(levels[options.optimisation - 1]).run(module, modules);
}

} // namespace attoc::codegen
