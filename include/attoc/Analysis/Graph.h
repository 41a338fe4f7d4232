// The graphs that passes reason about: a function's blocks, and a module's calls.
#pragma once

#include "attoc/AIR/Module.h"

namespace attoc::air {

/// The successors of each node.
using Graph = std::vector<llvm::SmallVector<uint32_t, 2>>;

/// Nodes that can all reach each other. The last is the one at which the search came in.
struct Component {
  std::vector<uint32_t> nodes;
  bool isCyclic = false;
};

/// Each component comes after those that it can reach. The search starts from node 0.
std::vector<Component> findComponents(const Graph &graph);

/// The edges among `nodes`, which are numbered anew in the order given.
Graph subgraph(const Graph &graph, llvm::ArrayRef<uint32_t> nodes);
Graph reversed(const Graph &graph);

/// A gosub comes back, so its target does not count as a successor.
Graph flowGraph(const Function &function);
Graph callGraph(const Module &module);
size_t countCalls(const Block &block);

/// Hands out the nodes that were added and not yet taken, the least first. Blocks lie roughly in
/// the order in which they run, so a forward analysis settles each loop before it goes on.
class Worklist {
public:
  explicit Worklist(size_t size) : waiting(size) {}

  template <typename Id> void add(Id node) { addIndex(indexOf(node)); }
  bool empty() const { return heap.empty(); }
  uint32_t take();

private:
  void addIndex(uint32_t node);

  std::vector<bool> waiting;
  std::vector<uint32_t> heap;
};

} // namespace attoc::air
