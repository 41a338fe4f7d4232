#include "attoc/Analysis/Graph.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/SCCIterator.h"
#include "llvm/ADT/STLExtras.h"

#include <algorithm>

namespace {

struct Node {
  llvm::SmallVector<const Node *, 2> successors;
};

} // namespace

template <> struct llvm::GraphTraits<const Node *> {
  using NodeRef = const Node *;
  using ChildIteratorType = const NodeRef *;

  static NodeRef getEntryNode(NodeRef node) { return node; }
  // NOLINTBEGIN(readability-identifier-naming): LLVM looks for these names.
  static ChildIteratorType child_begin(NodeRef node) { return node->successors.begin(); }
  static ChildIteratorType child_end(NodeRef node) { return node->successors.end(); }
  // NOLINTEND(readability-identifier-naming)
};

namespace attoc::air {

std::vector<Component> findComponents(const Graph &graph) {
  std::vector<Node> nodes(graph.size());
  Node root;
  for (auto [node, successors] : llvm::zip(nodes, graph)) {
    root.successors.push_back(&node);
    for (uint32_t successor : successors)
      node.successors.push_back(&nodes[successor]);
  }

  std::vector<Component> components;
  for (auto found = llvm::scc_begin<const Node *>(&root); found->front() != &root; ++found) {
    Component &component = components.emplace_back();
    component.isCyclic = found.hasCycle();
    for (const Node *node : *found)
      component.nodes.push_back(node - nodes.data());
  }
  return components;
}

Graph subgraph(const Graph &graph, llvm::ArrayRef<uint32_t> nodes) {
  llvm::DenseMap<uint32_t, uint32_t> numbers;
  for (auto [number, node] : llvm::enumerate(nodes))
    numbers[node] = number;
  Graph part(nodes.size());
  for (auto [node, successors] : llvm::zip(nodes, part))
    for (uint32_t successor : graph[node])
      if (auto found = numbers.find(successor); found != numbers.end())
        successors.push_back(found->second);
  return part;
}

Graph reversed(const Graph &graph) {
  Graph result(graph.size());
  for (auto [node, successors] : llvm::enumerate(graph))
    for (uint32_t successor : successors)
      result[successor].push_back(node);
  return result;
}

Graph flowGraph(const Function &function) {
  Graph graph(function.blocks.size());
  for (auto [block, successors] : llvm::zip(function.blocks, graph))
    for (const Instruction &instruction : block.instructions)
      if (instruction.op != Op::Gosub)
        for (BlockId target : instruction.targets)
          successors.push_back(indexOf(target));
  return graph;
}

Graph callGraph(const Module &module) {
  Graph graph(module.functions.size());
  for (auto [function, callees] : llvm::zip(module.functions, graph)) {
    for (const Block &block : function.blocks)
      for (const Instruction &instruction : block.instructions)
        if (instruction.op == Op::Call)
          callees.push_back(instruction.symbol);
    llvm::sort(callees);
    callees.erase(llvm::unique(callees), callees.end());
  }
  return graph;
}

size_t countCalls(const Block &block) {
  return llvm::count_if(block.instructions,
                        [](const Instruction &instruction) { return instruction.op == Op::Call; });
}

void Worklist::addIndex(uint32_t node) {
  if (waiting[node])
    return;
  waiting[node] = true;
  heap.push_back(node);
  std::push_heap(heap.begin(), heap.end(), std::greater());
}

uint32_t Worklist::take() {
  std::pop_heap(heap.begin(), heap.end(), std::greater());
  uint32_t node = heap.back();
  heap.pop_back();
  waiting[node] = false;
  return node;
}

} // namespace attoc::air
