// Spells out each `deopt` as the description of a frame that abi/Bridge.h asks for. A frame
// mentions only the registers that it changed, and a slot that holds a register's old value names
// the register, so neither has to be passed in. Exits that say the same but for their address share
// one block. Needs signatures.
#include "Passes.h"
#include "Rewrite.h"
#include "attoc/Analysis/Origins.h"

#include "abi/Bridge.h"
#include "attoc/AIR/Runtime.h"
#include "attoc/AIR/SharedData.h"

#include <map>

namespace attoc::air {

namespace {

using attort::FrameItem;

bool isDeopt(const Instruction &instruction) {
  return instruction.op == Op::Deopt || instruction.op == Op::DeoptCall;
}

/// A `deopt.call` counts only if the callee can deoptimise.
Table<FunctionId, bool> findDeoptimising(const Module &module) {
  Table<FunctionId, bool> canDeopt(module.functions.size());
  Graph calls = callGraph(module);
  for (const Component &component : findComponents(calls)) {
    bool deopts = llvm::any_of(component.nodes, [&](uint32_t node) {
      return module.functions[FunctionId(node)].contains(Op::Deopt) ||
             llvm::any_of(calls[node],
                          [&](uint32_t callee) { return canDeopt[FunctionId(callee)]; });
    });
    for (uint32_t node : component.nodes)
      canDeopt[FunctionId(node)] = deopts;
  }
  return canDeopt;
}

struct Item {
  FrameItem kind;
  uint8_t number = 0; ///< Of a register of the machine.
  /// Its value is this register's, if it has one, and otherwise the constant.
  std::optional<uint32_t> source = {};
  int64_t constant = 0;

  auto operator<=>(const Item &) const = default;
};

using Description = std::vector<Item>;

class ExitExpander : Rewriter {
public:
  ExitExpander(Module &module, Function &function)
      : Rewriter(module, function), numbers(module, function),
        state(registersWithRole(module, Register::Role::State)) {}

  void run() {
    // The last visit of an instruction has the settled origins.
    std::map<const Instruction *, Description> descriptions;
    Origins::solve(module, function, [&](const Instruction &instruction, Origins &origins) {
      if (isDeopt(instruction))
        descriptions[&instruction] = describe(instruction, origins);
      if (instruction.op == Op::Call)
        for (RegisterId reg : outputsOf(module.functions[instruction.callee()]))
          origins.set(reg, {});
      return true;
    });
    if (descriptions.empty())
      return;

    address = function.addLocal({"exit.address", Type::I32});
    for (BlockId id : function.blocks.ids())
      if (auto found = descriptions.find(&function.blocks[id].instructions.back());
          found != descriptions.end()) {
        Instruction exit = function.blocks[id].instructions.back();
        function.blocks[id].instructions.pop_back();
        moveTo(id);
        location = exit.location;
        set(address, binary(Op::Or, exit.operands[0], exit.symbol << attort::deoptReasonShift));
        jump(blockFor(found->second));
        descriptions.erase(found);
      }
  }

private:
  std::vector<RegisterId> outputsOf(const Function &callee) const {
    return callee.signature ? callee.signature->outputs : machineRegisters(module);
  }

  bool isDeadAt(const Instruction &exit, RegisterId reg) const {
    llvm::ArrayRef<uint32_t> dead = module.machine.value().deadRegisters;
    Value place = exit.op == Op::Deopt ? exit.operands[0] : Value::i32(exit.location.address);
    return function.isSpeculative && place.isConstant() && place.bits() < dead.size() &&
           (dead[place.bits()] >> reg.index & 1) != 0;
  }

  Description describe(const Instruction &exit, const Origins &origins) const {
    Description items;
    auto addSlot = [&](RegisterId slot, FrameItem plain, FrameItem saved) {
      Origin origin = origins[slot];
      if (origin.offset == 0 && llvm::is_contained(state, RegisterId{origin.reg, false}))
        items.push_back({saved, static_cast<uint8_t>(origin.reg)});
      else
        items.push_back({plain, 0, numbers(slot)});
    };
    auto addRegister = [&](RegisterId reg) {
      items.push_back({FrameItem::Register, static_cast<uint8_t>(reg.index), numbers(reg)});
    };

    llvm::ArrayRef<RegisterId> slots = exit.registers;
    size_t below =
        std::min<size_t>(exit.operands.size() > 1 ? exit.operands[1].bits() : 0, slots.size());
    for (RegisterId slot : slots.take_front(below))
      addSlot(slot, FrameItem::Below, FrameItem::BelowSaved);
    for (RegisterId slot : llvm::reverse(slots.drop_front(below)))
      addSlot(slot, FrameItem::Above, FrameItem::AboveSaved);
    for (RegisterId reg : state)
      if (origins[reg] != Origin{reg.index} && !isDeadAt(exit, reg))
        addRegister(reg);

    if (exit.op == Op::Deopt && exit.operands.size() < 3)
      llvm::for_each(registersWithRole(module, Register::Role::Cursor), addRegister);
    else if (exit.op == Op::Deopt && exit.operands[2] != Value::i32(0))
      items.push_back({FrameItem::CursorOffset, 0, std::nullopt, exit.operands[2].asSigned()});
    items.push_back({exit.op == Op::Deopt ? FrameItem::Resume : FrameItem::Call});
    return items;
  }

  BlockId blockFor(const Description &items) {
    auto [found, isNew] = blocks.try_emplace(items);
    if (isNew)
      found->second = sideBlock("deopt", [&] { emitDescription(items); });
    return found->second;
  }

  void emitDescription(const Description &items) {
    location = {};
    std::string bytes;
    for (auto [index, item] : llvm::enumerate(items)) {
      bytes += {static_cast<char>(item.kind), static_cast<char>(item.number)};
      if (!item.source && item.kind != FrameItem::CursorOffset)
        continue;
      Value value = item.source ? widenForRuntime(*this, get(numbers[*item.source]))
                                : Value::i32(item.constant);
      store(isFloat(value.type()) ? importData(module, ATTO_SHARED(atto_frame_numbers))
                                  : importData(module, ATTO_SHARED(atto_frame_ints)),
            Value::i32(static_cast<int64_t>(index)), value);
    }
    runtime(rt::atto_deopt_frame(), {text(bytes), get(address)});
    emit(Op::Unwind);
  }

  RegisterNumbers numbers;
  std::vector<RegisterId> state;
  RegisterId address;
  std::map<Description, BlockId> blocks;
};

} // namespace

void expandExits(Module &module) {
  Table<FunctionId, bool> canDeopt = findDeoptimising(module);
  for (Function &function : module.functions) {
    for (Block &block : function.blocks)
      for (Instruction &instruction : block.instructions)
        if (instruction.op == Op::Call && !canDeopt[instruction.callee()])
          instruction.targets.clear();
    removeUnreachableBlocks(function);
    ExitExpander(module, function).run();
  }
}

} // namespace attoc::air
