// A debugger cannot follow a register through the passes, or from one frame to the next. So each
// register of the program's gets a variable in memory, to which every change is copied. Each
// statement also stores its line, which gives even a `nop` a place for a breakpoint.
#include "Passes.h"
#include "Rewrite.h"

namespace attoc::air {

void showRegisters(Module &module) {
  // None is narrower than an int, since a debugger shows a byte as a character.
  std::vector<std::optional<MemoryId>> copies;
  for (const Register &reg : module.registers) {
    std::optional<MemoryId> &copy = copies.emplace_back();
    if (llvm::is_contained({Register::Role::Named, Register::Role::State, Register::Role::Cursor},
                           reg.role))
      copy = module.memories.add({.name = "register." + reg.name,
                                  .element = std::max(reg.type, Type::I32),
                                  .size = 1,
                                  .variables = {{0, reg.name}},
                                  .isUnsigned = reg.isUnsigned});
  }
  MemoryId line = module.memories.add(
      {.name = "line", .element = Type::I32, .size = 1, .variables = {{0, "atto_line"}}});

  for (Function &function : module.functions) {
    Rewriter rewriter(module, function);
    auto show = [&](RegisterId reg, Value value) {
      std::optional<MemoryId> copy = reg.isLocal ? std::nullopt : copies[reg.index];
      if (!copy)
        return;
      const Memory &memory = module.memories[*copy];
      Op widening = memory.isUnsigned || value.type() == Type::I1 ? Op::ZExt : Op::SExt;
      rewriter.store(*copy, Value::i32(0), rewriter.convert(widening, value, memory.element));
    };
    for (BlockId id : function.blocks.ids()) {
      Position last;
      rewriter.rewrite(id, [&](const Instruction &instruction) {
        Position position = instruction.location.position;
        if (position.line != 0 && position != std::exchange(last, position))
          rewriter.store(line, Value::i32(0), Value::i32(position.line));
        if (instruction.op == Op::Set)
          show(instruction.reg(), rewriter.map(instruction.operands[0]));
        return rewriter.keep(instruction);
      });
    }

    // The interpreter may have changed any of them.
    if (module.machine && function.kind != Function::Kind::Main) {
      BlockId start = addPrologue(function);
      rewriter.moveTo(BlockId::First);
      rewriter.location = {.address = entryAddress(function)};
      for (RegisterId reg : machineRegisters(module))
        show(reg, rewriter.get(reg));
      rewriter.jump(start);
    }
  }
}

} // namespace attoc::air
