// Inlines a small recursive function into itself once, which LLVM never does. Half the calls go,
// and with them the saving of registers that a base case does not need.
#include "Tuning.h"

#include "llvm/IR/Instructions.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Utils/Cloning.h"

namespace attoc::codegen {

namespace {

constexpr unsigned largestUnrolled = 2'000; ///< In instructions, before any optimisation.

} // namespace

void unrollRecursion(llvm::Module &module) {
  for (llvm::Function *function : llvm::to_vector(llvm::make_pointer_range(module))) {
    llvm::SmallVector<llvm::CallInst *> calls;
    for (llvm::User *user : function->users())
      if (auto *call = llvm::dyn_cast<llvm::CallInst>(user);
          call && call->getFunction() == function)
        calls.push_back(call);
    // A single call is mostly a loop in disguise, which LLVM does better with as it is.
    if (calls.size() < 2 || (calls.size() + 1) * function->getInstructionCount() > largestUnrolled)
      continue;

    llvm::ValueToValueMapTy copies;
    llvm::Function *copy = llvm::CloneFunction(function, copies);
    for (llvm::CallInst *call : calls) {
      call->setCalledFunction(copy);
      llvm::InlineFunctionInfo information;
      llvm::InlineFunction(*call, information);
    }
    copy->eraseFromParent();
  }
}

} // namespace attoc::codegen
