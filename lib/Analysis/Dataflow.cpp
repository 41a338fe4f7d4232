#include "attoc/Analysis/Dataflow.h"

namespace attoc::air {

FunctionQueue::FunctionQueue(const Module &module) : isWaiting(module.functions.size(), true) {
  Graph calls = callGraph(module);
  callers = reversed(calls);
  for (const Component &component : findComponents(calls))
    for (uint32_t node : component.nodes)
      order.push_back(FunctionId(node));
}

void FunctionQueue::addCallers(FunctionId id) {
  for (uint32_t caller : callers[indexOf(id)])
    add(FunctionId(caller));
}

void FunctionQueue::drain(llvm::function_ref<void(FunctionId)> visit) {
  while (llvm::is_contained(isWaiting, true)) {
    for (FunctionId id : order)
      if (isWaiting[id]) {
        isWaiting[id] = false;
        visit(id);
      }
    std::reverse(order.begin(), order.end());
  }
}

} // namespace attoc::air
