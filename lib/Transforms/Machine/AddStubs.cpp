// Gives the interpreter its ways into compiled code, and the tables by which it finds them and
// retires them (abi/Resume.h). A stub moves the machine's state from memory to registers, calls its
// function, and moves back what that changed. Needs signatures.
#include "Passes.h"
#include "Rewrite.h"

#include "attoc/Transforms/Graph.h"

#include <map>

namespace attoc::air {

namespace {

void exportRows(Module &module, llvm::StringRef name, llvm::StringRef countName,
                llvm::ArrayRef<int32_t> values, size_t width) {
  module.exportInts(name, values);
  module.exportInts(countName, static_cast<int32_t>(values.size() / width));
}

void exportSpans(Module &module) {
  std::vector<int32_t> rows;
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
      rows.insert(rows.end(), {begin, end, static_cast<int32_t>(id)});
    }
  }
  exportRows(module, "atto_spans", "atto_span_count", rows, 3);
  module.exportInts("atto_function_count", static_cast<int32_t>(module.functions.size()));
}

void exportCalls(Module &module) {
  std::vector<int32_t> rows;
  Graph callers = reversed(callGraph(module));
  for (size_t callee = 0; callee < callers.size(); ++callee)
    for (uint32_t caller : callers[callee])
      rows.insert(rows.end(), {static_cast<int32_t>(callee), static_cast<int32_t>(caller)});
  exportRows(module, "atto_calls", "atto_call_count", rows, 2);
}

void exportWatched(Module &module) {
  std::string marks;
  for (Span span : module.machine->watched) {
    marks.resize(span.begin, 0);
    marks.resize(span.end, 1);
  }
  module.exportInts("atto_watched_count", static_cast<int32_t>(marks.size()));
  module.memories.add({"atto_watched", Type::I8, marks.size(), Memory::Storage::Exported, marks});
}

MemoryId stateMemory(Module &module, RegisterId reg) {
  return isFloat(module.registers[reg.index].type)
             ? module.external("atto_state_numbers", Type::F64)
             : module.external("atto_state_ints", Type::I32);
}

Function makeStub(Module &module, FunctionId id) {
  const Function &callee = module.functions[id];
  Function stub = {"enter." + callee.name, Function::Kind::Stub};
  stub.addBlock("enter");
  stub.signature.emplace();
  Builder builder(module, stub);
  MemoryId frame = module.external("atto_frame_numbers", Type::F64);
  std::vector<RegisterId> arguments = registersWithRole(module, Register::Role::Argument);

  for (RegisterId reg : machineRegisters(module)) {
    Type type = module.registers[reg.index].type;
    Value stored = builder.load(stateMemory(module, reg), Value::i32(reg.index));
    builder.set(reg, builder.convert(isFloat(type) ? Op::FCast : Op::Trunc, stored, type));
  }
  for (uint32_t index = 0; index < callee.stackEffect.takes; ++index)
    builder.set(arguments[index], builder.load(frame, Value::i32(index)));
  for (RegisterId budget : registersWithRole(module, Register::Role::Budget))
    builder.set(budget, builder.load(module.external("atto_frame_budget", Type::I32)));

  BlockId left = stub.addBlock("left");
  builder.append({.op = Op::Call, .targets = {left}, .symbol = indexOf(id)});
  if (callee.kind == Function::Kind::Routine) {
    for (RegisterId reg : registersWithRole(module, Register::Role::State))
      if (!callee.signature || llvm::is_contained(callee.signature->outputs, reg))
        builder.store(stateMemory(module, reg), Value::i32(reg.index),
                      widenForRuntime(builder, builder.get(reg)));
    for (uint32_t index = 0; index < callee.stackEffect.leaves; ++index)
      builder.store(frame, Value::i32(index), builder.get(arguments[index]));
    builder.store(module.external("atto_returned", Type::I32), Value::i32(0), Value::i32(1));
  }
  builder.ret();
  builder.moveTo(left);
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

  // A resume function comes before a routine at the same address, and serves whoever comes there.
  std::map<uint32_t, FunctionId> entries;
  for (Function::Kind kind : {Function::Kind::Resume, Function::Kind::Routine})
    for (FunctionId id : module.functions.ids())
      if (module.functions[id].kind == kind)
        entries.emplace(entryAddress(module.functions[id]), id);

  std::vector<int32_t> rows;
  Memory stubs = {"atto_entry_stubs", Type::Ptr, entries.size(), Memory::Storage::Exported};
  for (auto [address, id] : entries) {
    const Function &function = module.functions[id];
    for (uint32_t field : {address, indexOf(id), uint32_t{function.kind == Function::Kind::Routine},
                           function.stackEffect.takes, function.stackEffect.leaves})
      rows.push_back(static_cast<int32_t>(field));
    stubs.functions.push_back(module.functions.add(makeStub(module, id)));
  }
  exportRows(module, "atto_entries", "atto_entry_count", rows, 5);
  module.memories.add(std::move(stubs));
}

} // namespace attoc::air
