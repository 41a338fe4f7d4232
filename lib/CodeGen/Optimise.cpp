// LLVM's optimiser. PassBuilder.h is slow to compile, so nothing else lives here.
#include "Backend.h"

#include "llvm/Passes/PassBuilder.h"
#include "llvm/Target/TargetMachine.h"

namespace attoc::codegen {

void Backend::optimise(llvm::Module &module, bool isLarge) const {
  if (options.optimisation == 0)
    return;
  (void)isLarge;

  llvm::PipelineTuningOptions tuning;
  tuning.SLPVectorization = options.optimisation >= 2;
  llvm::LoopAnalysisManager loops;
  llvm::FunctionAnalysisManager functions;
  llvm::CGSCCAnalysisManager components;
  llvm::ModuleAnalysisManager modules;
  llvm::PassBuilder builder(machine.get(), tuning);
  builder.registerModuleAnalyses(modules);
  builder.registerCGSCCAnalyses(components);
  builder.registerFunctionAnalyses(functions);
  builder.registerLoopAnalyses(loops);
  builder.crossRegisterProxies(loops, functions, components, modules);

  const llvm::OptimizationLevel levels[] = {llvm::OptimizationLevel::O1, llvm::OptimizationLevel::O2,
                                            llvm::OptimizationLevel::O3};
  builder.buildPerModuleDefaultPipeline(levels[options.optimisation - 1]).run(module, modules);
}

} // namespace attoc::codegen
