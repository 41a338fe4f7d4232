// Spells out the calls of Cells.h. The slow way of an access is inlined only in a loop, where a
// call would cost the hot path its registers. Elsewhere one copy serves the whole module.
#include "Cells.h"
#include "Tuning.h"

#include "llvm/Analysis/LoopInfo.h"
#include "llvm/Analysis/ScalarEvolution.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/InstIterator.h"

namespace attoc::codegen {

using namespace llvm;

bool expandCellCalls(Function &function, ScalarEvolution *evolution) {
  SmallVector<CallInst *> calls;
  for (Instruction &instruction : instructions(function))
    if (Cells::classify(instruction) != Cells::Call::None)
      calls.push_back(cast<CallInst>(&instruction));
  if (calls.empty())
    return false;
  LoopInfo loops{DominatorTree(function)};
  erase_if(calls, [&](CallInst *call) {
    Cells::Call kind = Cells::classify(*call);
    return (kind == Cells::Call::Get || kind == Cells::Call::Set) &&
           !loops.getLoopFor(call->getParent());
  });
  SmallPtrSet<CallInst *, 16> inImage;
  for (CallInst *call : calls)
    if (evolution && evolution->getUnsignedRangeMax(evolution->getSCEV(call->getArgOperand(0)))
                         .ult(Cells::leastCount(*function.getParent())))
      inImage.insert(call);
  if (evolution)
    evolution->forgetAllLoops();
  // From the end, so that no split moves much.
  for (CallInst *call : reverse(calls))
    Emitter(*function.getParent()).replace(*call, [&](Emitter &emit) {
      return Cells(emit).expand(Cells::classify(*call), SmallVector<Value *>(call->args()),
                                inImage.contains(call));
    });
  return true;
}

void defineCellCalls(Module &module) {
  for (Function &function : make_early_inc_range(module)) {
    const auto *use = function.use_empty() ? nullptr : dyn_cast<CallInst>(function.user_back());
    Cells::Call kind = use ? Cells::classify(*use) : Cells::Call::None;
    if (kind == Cells::Call::None)
      continue;
    Emitter emit(module);
    emit.SetInsertPoint(BasicBlock::Create(module.getContext(), "entry", &function));
    Value *result =
        Cells(emit).expand(kind, SmallVector<Value *>(make_pointer_range(function.args())));
    emit.CreateRet(result);
    std::string name = "atto." + function.getName().str();
    std::ranges::replace(name, ' ', '.');
    function.setName(name);
    function.setLinkage(Function::InternalLinkage);
    function.addFnAttr(Attribute::NoInline);
    function.setUWTableKind(UWTableKind::Default);
  }
}

} // namespace attoc::codegen
