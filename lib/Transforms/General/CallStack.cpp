#include "General/CallStack.h"

#include "abi/Program.h"
#include "attoc/AIR/Runtime.h"
#include "attoc/AIR/SharedData.h"

namespace attoc::air {

CallStack::CallStack(Rewriter &builder)
    : builder(builder), words(importData(builder.module, ATTO_SHARED(atto_call_words))),
      height(importData(builder.module, ATTO_SHARED(atto_call_height))),
      returning(builder.function.addBlock("return")) {
  push({}, 0);
}

void CallStack::push(llvm::ArrayRef<RegisterId> saved, int64_t place) {
  auto nextHeight = [&] {
    return builder.binary(Op::Add, builder.load(height), static_cast<int64_t>(saved.size() + 1));
  };
  BlockId growing = builder.function.addBlock("grow");
  BlockId pushing = builder.function.addBlock("push");
  Value room = builder.load(importData(builder.module, ATTO_SHARED(atto_call_room)));
  builder.guard(builder.binary(Op::ULe, nextHeight(), room), growing);
  builder.jump(pushing);
  builder.moveTo(growing);
  builder.runtimeHere(rt::atto_call_grow(), {nextHeight()});
  builder.jump(pushing);

  builder.moveTo(pushing);
  Value index = builder.load(height);
  auto store = [&](Value word) {
    builder.store(words, index, builder.convert(Op::ZExt, word, Type::I64));
    index = builder.binary(Op::Add, index, 1);
  };
  for (RegisterId reg : saved)
    store(builder.get(reg));
  store(Value::i64(place));
  builder.store(height, Value::i32(0), index);
}

Value CallStack::drop(size_t count) {
  Value first = builder.binary(Op::Sub, builder.load(height), static_cast<int64_t>(count));
  builder.store(height, Value::i32(0), first);
  return first;
}

void CallStack::call(BlockId target, llvm::ArrayRef<RegisterId> saved) {
  auto place = static_cast<int64_t>(places.size() + 1);
  push(saved, place);
  builder.jump(target);

  places.emplace_back(place, builder.function.addBlock("returned"));
  builder.moveTo(places.back().second);
  Value index = drop(saved.size());
  for (RegisterId reg : saved) {
    Type type = builder.module.registerOf(builder.function, reg).type;
    builder.set(reg, builder.convert(Op::Trunc, builder.load(words, index), type));
    index = builder.binary(Op::Add, index, 1);
  }
}

void CallStack::turnIntoJumps(
    BlockId block, llvm::ArrayRef<Saved> saved,
    llvm::function_ref<std::optional<BlockId>(const Instruction &)> targetOf) {
  size_t calls = 0;
  builder.rewrite(block, [&](const Instruction &instruction) {
    calls += isCallOrGosub(instruction) ? 1 : 0;
    if (std::optional<BlockId> target = targetOf(instruction))
      call(*target, saved[calls - 1]);
    else if (instruction.op == Op::Ret)
      builder.jump(returning);
    else
      return builder.keep(instruction);
    return Value();
  });
}

void CallStack::finish() {
  BlockId outermost = builder.function.addBlock("done");
  builder.moveTo(returning);
  builder.switchOn(builder.load(words, drop(1)), outermost, places);
  builder.moveTo(outermost);
  builder.ret();
}

std::vector<CallStack::Saved> keepValuesAcrossCalls(Module &module, Function &function,
                                                    BlockId id) {
  // By value: how many calls come before its definition, and before its last use.
  std::vector<std::pair<unsigned, unsigned>> lives(function.blocks[id].valueCount);
  unsigned calls = 0;
  for (const Instruction &instruction : function.blocks[id].instructions) {
    for (Value operand : instruction.operands)
      if (operand.isResult())
        lives[operand.number()].second = calls;
    calls += isCallOrGosub(instruction) ? 1 : 0;
    if (instruction.result)
      lives[instruction.result.number()] = {calls, calls};
  }

  std::vector<CallStack::Saved> kept(calls);
  std::vector<std::optional<RegisterId>> homes(lives.size());
  Rewriter rewriter(module, function);
  rewriter.rewrite(id, [&](const Instruction &old) {
    Instruction instruction = rewriter.mapped(old);
    for (auto [operand, original] : llvm::zip(instruction.operands, old.operands))
      if (std::optional<RegisterId> home =
              original.isResult() ? homes[original.number()] : std::nullopt)
        operand = rewriter.get(*home);
    Value result = rewriter.append(std::move(instruction));
    auto [born, dies] = result ? lives[old.result.number()] : std::pair(0U, 0U);
    if (born != dies) {
      RegisterId home = function.addLocal({"kept", result.type()});
      rewriter.set(homes[old.result.number()].emplace(home), result);
      for (unsigned call = born; call < dies; ++call)
        kept[call].push_back(home);
    }
    return result;
  });
  return kept;
}

void expandGosubs(Module &module, Function &function) {
  BlockId start = addPrologue(function);
  auto blocks = function.blocks.ids();
  Rewriter rewriter(module, function);
  CallStack stack(rewriter);
  rewriter.jump(start);
  for (BlockId id : blocks) {
    if (id == BlockId::First)
      continue;
    // A recursion comes through the same block, and so changes the same locals.
    std::vector<CallStack::Saved> kept = keepValuesAcrossCalls(module, function, id);
    stack.turnIntoJumps(id, kept, [](const Instruction &instruction) {
      return instruction.op == Op::Gosub ? std::optional(instruction.targets[0]) : std::nullopt;
    });
  }
  stack.finish();
}

} // namespace attoc::air
