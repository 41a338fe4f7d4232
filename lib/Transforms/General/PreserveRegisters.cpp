// Finds the registers that a function gives back as it got them, whether it left them alone or
// saved and restored them, and takes them out of its outputs. The saving is then dead, and the
// caller keeps its own copy. A cursor or a counter that always moves by the same amount is moved by
// the caller. Gives every function a signature, whose inputs remove-dead will trim.
#include "Passes.h"
#include "Rewrite.h"
#include "attoc/Analysis/Origins.h"

namespace attoc::air {

namespace {

/// The interpreter takes the state from a function's outputs, so there the caller cannot help.
bool isPreserved(const Module &module, RegisterId reg, Origin origin) {
  return origin.reg == reg.index && !origin.isWidened &&
         (origin.offset == 0 || module.registers[reg.index].role != Register::Role::State);
}

/// The origins at each function's returns; nothing for one that never returns.
using Summaries = Table<FunctionId, std::optional<Origins>>;

Summaries summarise(const Module &module) {
  Summaries summaries(module.functions.size());
  FunctionQueue queue(module);
  queue.drain([&](FunctionId id) {
    const Function &function = module.functions[id];
    if (function.kind != Function::Kind::Routine)
      return;
    Origins::solve(module, function, [&](const Instruction &instruction, Origins &state) {
      if (instruction.op == Op::Ret && mergeInto(summaries[id], state))
        queue.addCallers(id);
      if (instruction.op != Op::Call)
        return true;
      const std::optional<Origins> &callee = summaries[instruction.callee()];
      for (uint32_t index = 0; callee && index < module.registers.size(); ++index) {
        RegisterId reg = {index, false};
        Origin origin = state[reg];
        origin.offset += (*callee)[reg].offset;
        state.set(reg,
                  origin.isKnown() && isPreserved(module, reg, (*callee)[reg]) ? origin : Origin());
      }
      return callee.has_value();
    });
  });
  return summaries;
}

void applyOffsets(Module &module, Function &function, const Summaries &summaries) {
  Rewriter rewriter(module, function);
  for (BlockId id : function.blocks.ids())
    rewriter.rewrite(id, [&](const Instruction &instruction) {
      Value result = rewriter.keep(instruction);
      if (instruction.op != Op::Call)
        return result;
      const std::optional<Origins> &callee = summaries[instruction.callee()];
      for (uint32_t index = 0; callee && index < module.registers.size(); ++index)
        if (RegisterId reg = {index, false};
            isPreserved(module, reg, (*callee)[reg]) && (*callee)[reg].offset != 0)
          rewriter.set(reg, rewriter.binary(Op::Add, rewriter.get(reg), (*callee)[reg].offset));
      return result;
    });
}

} // namespace

void preserveRegisters(Module &module) {
  Summaries summaries = summarise(module);
  for (FunctionId id : module.functions.ids()) {
    Function &function = module.functions[id];
    if (function.contains(Op::Call))
      applyOffsets(module, function, summaries);
    Signature &signature = function.signature.emplace();
    const std::optional<Origins> &summary = summaries[id];
    for (uint32_t index = 0; index < module.registers.size(); ++index) {
      RegisterId reg = {index, false};
      signature.inputs.push_back(reg);
      if (summary && !isPreserved(module, reg, (*summary)[reg]))
        signature.outputs.push_back(reg);
    }
  }
}

} // namespace attoc::air
