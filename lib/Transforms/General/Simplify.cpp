// Tidies each block on its own. A register that was just set or read is not read again, and a
// conversion that undoes another is dropped. LLVM would find all this, but the passes that follow
// see constants for what they are, and less code is quicker to compile.
#include "Passes.h"
#include "Rewrite.h"
#include "attoc/Analysis/Dataflow.h"

#include "llvm/ADT/DenseMap.h"

namespace attoc::air {

namespace {

class BlockSimplifier : Rewriter {
public:
  BlockSimplifier(Module &module, Function &function)
      : Rewriter(module, function), numbers(module, function) {}

  void run(BlockId id) {
    contents.clear();
    facts.clear();
    rewrite(id, [&](const Instruction &old) { return visit(mapped(old)); });
  }

private:
  struct Fact {
    Op op;
    Value operand; ///< The first.
  };

  Value visit(Instruction instruction) {
    Value first = instruction.operands.empty() ? Value() : instruction.operands.front();
    switch (instruction.op) {
    case Op::Get: {
      Value &known = contents[numbers(instruction.reg())];
      return known ? known : known = add(std::move(instruction));
    }
    case Op::Set:
      if (std::exchange(contents[numbers(instruction.reg())], first) == first)
        return {};
      break;
    case Op::Call:
    case Op::Gosub:
      contents.clear();
      break;
    case Op::StackPush:
    case Op::StackPop:
      // Promote-stack learns where the cursor is at these, and must see it read afresh.
      for (RegisterId cursor : registersWithRole(module, Register::Role::Cursor))
        contents.erase(numbers(cursor));
      break;
    case Op::Wrap:
    case Op::Trunc:
    case Op::FCast:
      if (Value original = undo(instruction.op, first, instruction.result.type()))
        return original;
      break;
    case Op::Branch:
      branch(first, instruction.targets[0], instruction.targets[1]);
      return {};
    case Op::Switch:
      if (first.isConstant())
        return takeCase(instruction);
      break;
    default:
      break;
    }
    return add(std::move(instruction));
  }

  Value add(Instruction instruction) {
    Fact fact = {instruction.op, instruction.operands.empty() ? Value() : instruction.operands[0]};
    Value result = append(std::move(instruction));
    if (result.isResult() && result.number() == facts.size())
      facts.push_back(fact);
    return result;
  }

  Value takeCase(const Instruction &instruction) {
    auto cases = llvm::drop_begin(instruction.operands);
    const Value *found = llvm::find(cases, instruction.operands[0]);
    jump(instruction.targets[found == cases.end() ? 0 : found - instruction.operands.begin()]);
    return {};
  }

  /// What was widened to make `wide`, if `op` gives just that back.
  Value undo(Op op, Value wide, Type type) const {
    if (!wide.isResult() || facts[wide.number()].operand.type() != type)
      return {};
    Op widening = facts[wide.number()].op;
    bool isUndone = op == Op::Trunc ? widening == Op::SExt || widening == Op::ZExt
                                    : wide.type() == Type::F64 &&
                                          widening == (op == Op::Wrap ? Op::IToF : Op::FCast);
    return isUndone ? facts[wide.number()].operand : Value();
  }

  RegisterNumbers numbers;
  llvm::SmallDenseMap<uint32_t, Value, 16> contents; ///< Of registers, where known.
  std::vector<Fact> facts;                           ///< By new value.
};

} // namespace

void simplify(Module &module) {
  for (Function &function : module.functions) {
    BlockSimplifier simplifier(module, function);
    for (BlockId id : function.blocks.ids())
      simplifier.run(id);
    removeUnreachableBlocks(function);
  }
}

} // namespace attoc::air
