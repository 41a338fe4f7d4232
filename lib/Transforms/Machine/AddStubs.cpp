// Gives the interpreter its ways into compiled code, and the tables by which it finds them and
// invalidates them (abi/Bridge.h). A stub moves the machine's state from memory to registers, calls
// its function, and moves back what that changed. Needs signatures.
#include "Passes.h"
#include "Rewrite.h"

#include "abi/Bridge.h"
#include "attoc/AIR/SharedData.h"
#include "attoc/Analysis/Graph.h"

#include <map>

namespace attoc::air {

namespace {

void exportSpans(Module &module) {
  std::vector<attort::CodeSpan> rows;
  for (FunctionId id : module.functions.ids()) {
    std::vector<std::pair<int32_t, int32_t>> spans;
    for (const Block &block : module.functions[id].blocks)
      if (block.span.begin < block.span.end)
        spans.emplace_back(block.span.begin, block.span.end);
    llvm::sort(spans);
    for (size_t next = 0; next < spans.size();) {
      auto [begin, end] = spans[next];
      for (; next < spans.size() && spans[next].first <= end; ++next)
        end = std::max(end, spans[next].second);
      rows.push_back({begin, end, static_cast<int32_t>(id)});
    }
  }
  exportTable(module, ATTO_SHARED(atto_spans), ATTO_SHARED(atto_span_count), rows);
  exportCount(module, ATTO_SHARED(atto_function_count), module.functions.size());
}

void exportCalls(Module &module) {
  std::vector<attort::CallEdge> rows;
  Graph callers = reversed(callGraph(module));
  for (size_t callee = 0; callee < callers.size(); ++callee)
    for (uint32_t caller : callers[callee])
      rows.push_back({static_cast<int32_t>(callee), static_cast<int32_t>(caller)});
  exportTable(module, ATTO_SHARED(atto_calls), ATTO_SHARED(atto_call_count), rows);
}

void exportWatched(Module &module) {
  std::string marks;
  for (Span span : module.machine->watched) {
    marks.resize(span.begin, 0);
    marks.resize(span.end, 1);
  }
  exportCount(module, ATTO_SHARED(atto_watched_count), marks.size());
  exportArray(module, ATTO_SHARED(atto_watched), marks.size(), marks);
}

MemoryId stateMemory(Module &module, RegisterId reg) {
  return isFloat(module.registers[reg.index].type)
             ? importData(module, ATTO_SHARED(atto_state_numbers))
             : importData(module, ATTO_SHARED(atto_state_ints));
}

Function makeStub(Module &module, FunctionId id) {
  const Function &callee = module.functions[id];
  Function stub = {"enter." + callee.name, Function::Kind::Stub};
  stub.addBlock("enter");
  stub.signature.emplace();
  stub.isSpeculative = callee.isSpeculative;
  stub.isCold = callee.isCold;
  Builder builder(module, stub);
  MemoryId frame = importData(module, ATTO_SHARED(atto_frame_numbers));
  std::vector<RegisterId> arguments = registersWithRole(module, Register::Role::Argument);

  for (RegisterId reg : machineRegisters(module)) {
    Type type = module.registers[reg.index].type;
    Value stored = builder.load(stateMemory(module, reg), Value::i32(reg.index));
    builder.set(reg, builder.convert(isFloat(type) ? Op::FCast : Op::Trunc, stored, type));
  }
  for (uint32_t index = 0; index < callee.stackEffect.takes; ++index)
    builder.set(arguments[index], builder.load(frame, Value::i32(index)));
  for (RegisterId budget : registersWithRole(module, Register::Role::Budget))
    builder.set(budget, builder.load(importData(module, ATTO_SHARED(atto_frame_budget))));

  BlockId unwound = stub.addBlock("unwound");
  builder.append({.op = Op::Call, .targets = {unwound}, .symbol = indexOf(id)});
  if (callee.kind == Function::Kind::Routine) {
    for (RegisterId reg : registersWithRole(module, Register::Role::State))
      if (!callee.signature || llvm::is_contained(callee.signature->outputs, reg))
        builder.store(stateMemory(module, reg), Value::i32(reg.index),
                      widenForRuntime(builder, builder.get(reg)));
    for (uint32_t index = 0; index < callee.stackEffect.gives; ++index)
      builder.store(frame, Value::i32(index), builder.get(arguments[index]));
    builder.store(importData(module, ATTO_SHARED(atto_returned)), Value::i32(0), Value::i32(1));
  }
  builder.ret();
  builder.moveTo(unwound);
  builder.ret();
  return stub;
}

} // namespace

void addStubs(Module &module) {
  if (!module.machine)
    return;
  exportSpans(module);
  exportCalls(module);
  exportWatched(module);

  // An OSR function comes before a routine at the same address, and serves whoever comes there.
  std::map<std::pair<uint32_t, bool>, FunctionId> entries;
  for (Function::Kind kind : {Function::Kind::Osr, Function::Kind::Routine})
    for (FunctionId id : module.functions.ids())
      if (const Function &function = module.functions[id];
          function.kind == kind && !function.isCalledByHand)
        entries.emplace(std::pair(entryAddress(function), function.isSpeculative), id);

  std::vector<attort::Entry> rows;
  std::vector<FunctionId> stubs;
  for (auto [key, id] : entries) {
    const Function &function = module.functions[id];
    rows.push_back({.address = static_cast<int32_t>(key.first),
                    .function = static_cast<int32_t>(id),
                    .isSpeculative = function.isSpeculative ? 1 : 0,
                    .isRoutine = function.kind == Function::Kind::Routine ? 1 : 0,
                    .takes = static_cast<int32_t>(function.stackEffect.takes),
                    .gives = static_cast<int32_t>(function.stackEffect.gives)});
    stubs.push_back(module.functions.add(makeStub(module, id)));
  }
  exportTable(module, ATTO_SHARED(atto_entries), ATTO_SHARED(atto_entry_count), rows);
  MemoryId table = exportArray(module, ATTO_SHARED(atto_entry_stubs), stubs.size());
  module.memories[table].functions = std::move(stubs);
}

} // namespace attoc::air
