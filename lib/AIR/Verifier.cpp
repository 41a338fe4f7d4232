// Checks that a module is well formed: every block ends once, values are defined before they are
// used, ids are in range, and each instruction has the shape that Ops.def gives it.
#include "attoc/AIR/Verifier.h"

#include "abi/Bridge.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/Twine.h"

namespace attoc::air {

namespace {

enum class Shape : uint8_t {
  Get,
  Set,
  IntBinary,
  IntCompare,
  Select,
  FloatBinary,
  FloatCompare,
  FloatUnary,
  FloatTest,
  IntWiden,
  IntNarrow,
  IntToFloat,
  FloatCast,
  FloatToLong,
  FloatToInt,
  Load,
  Store,
  Addr,
  Call,
  Runtime,
  Gosub,
  Guard,
  Assert,
  Jump,
  Branch,
  Switch,
  Stop,
  CellPeek,
  Quotient,
  CellLoad,
  CellStore,
  StackPush,
  StackPop,
  StackSize,
  Deopt
};

constexpr Shape shapes[] = {
#define AIR_OP(name, spelling, shape, symbol, effect) Shape::shape,
#include "attoc/AIR/Ops.def"
};

using Problem = const char *; // null if there is none

class FunctionVerifier {
public:
  FunctionVerifier(const Module &module, const Function &function)
      : module(module), function(function) {}

  std::optional<std::string> run() {
    if (function.blocks.empty())
      return "it has no block";
    if (function.signature)
      for (const auto &list : {function.signature->inputs, function.signature->outputs})
        if (!llvm::all_of(list, [&](RegisterId reg) { return !reg.isLocal && exists(reg); }))
          return "its signature names a register that the module lacks";
    for (const Block &block : function.blocks)
      if (std::optional<std::string> problem = verifyBlock(block))
        return "in ^" + block.name + ": " + *problem;
    return std::nullopt;
  }

private:
  std::optional<std::string> verifyBlock(const Block &block) {
    if (block.instructions.empty() || effectOf(block.instructions.back().op) != Effect::Ends)
      return "it has no terminator";
    defined.assign(block.valueCount, Type::Void);
    for (const Instruction &instruction : block.instructions) {
      Problem problem = checkReferences(instruction);
      if (!problem && !hasShape(instruction))
        problem = "has the wrong operands, result or blocks";
      if (!problem && effectOf(instruction.op) == Effect::Ends &&
          &instruction != &block.instructions.back())
        problem = "ends the block too early";
      if (!problem)
        problem = define(instruction.result);
      if (problem)
        return (llvm::Twine("'") + spelling(instruction.op) + "' " + problem).str();
    }
    return std::nullopt;
  }

  Problem define(Value result) {
    if (!result)
      return nullptr;
    if (result.isConstant() || result.number() >= defined.size() ||
        defined[result.number()] != Type::Void)
      return "has a result that is not new";
    defined[result.number()] = result.type();
    return nullptr;
  }

  bool exists(RegisterId reg) const {
    return reg.index < (reg.isLocal ? function.locals : module.registers).size();
  }

  Problem checkReferences(const Instruction &instruction) const {
    for (Value operand : instruction.operands)
      if (!operand || (operand.isResult() && (operand.number() >= defined.size() ||
                                              defined[operand.number()] != operand.type())))
        return "uses a value that is not defined above it in its block";
    for (BlockId target : instruction.targets)
      if (static_cast<size_t>(target) >= function.blocks.size())
        return "goes to a block that does not exist";
    if (static_cast<size_t>(instruction.location.position.file) >=
        std::max<size_t>(module.files.size(), 1))
      return "comes from a file that does not exist";
    if (instruction.op >= Op::CellLoad && !module.machine)
      return "needs a machine";
    return hasSymbol(instruction) ? nullptr : "names the wrong registers, memory or function";
  }

  bool hasSymbol(const Instruction &instruction) const {
    Symbol symbol = symbolOf(instruction.op);
    if (!llvm::all_of(instruction.registers, [&](RegisterId reg) { return exists(reg); }) ||
        (symbol != Symbol::Registers &&
         instruction.registers.size() != (symbol == Symbol::Register ? 1 : 0)))
      return false;
    switch (symbol) {
    case Symbol::Memory:
      return instruction.symbol < module.memories.size();
    case Symbol::Function:
      return instruction.symbol < module.functions.size();
    case Symbol::Extern:
      return instruction.symbol < module.externs.size();
    default:
      return true;
    }
  }

  bool hasShape(const Instruction &instruction) const {
    llvm::SmallVector<Type> types;
    for (Value operand : instruction.operands)
      types.push_back(operand.type());
    Type result = instruction.result.type();
    Type first = types.empty() ? Type::Void : types[0];
    size_t targetCount = instruction.targets.size();
    size_t exits = std::min<size_t>(targetCount, 1);

    auto is = [&](Type gives, llvm::ArrayRef<Type> takes, size_t targets = 0) {
      return result == gives && llvm::ArrayRef(types) == takes && targetCount == targets;
    };
    auto converts = [&](bool (*from)(Type), bool (*to)(Type)) {
      return from(first) && to(result) && is(result, {first});
    };
    auto registerType = [&] { return module.registerOf(function, instruction.reg()).type; };
    auto memory = [&]() -> const Memory & { return module.memories[instruction.memory()]; };
    auto callee = [&]() -> const Extern & { return module.externs[instruction.external()]; };

    using enum Type;
    switch (shapes[static_cast<size_t>(instruction.op)]) {
    case Shape::Get:
      return is(registerType(), {});
    case Shape::Set:
      return is(Void, {registerType()});
    case Shape::IntBinary:
      return isInteger(first) && is(first, {first, first});
    case Shape::IntCompare:
      return isInteger(first) && is(I1, {first, first});
    case Shape::Select:
      return is(result, {I1, result, result});
    case Shape::FloatBinary:
      return isFloat(first) && is(first, {first, first});
    case Shape::FloatCompare:
      return isFloat(first) && is(I1, {first, first});
    case Shape::FloatUnary:
      return isFloat(first) && is(first, {first});
    case Shape::FloatTest:
      return isFloat(first) && is(I1, {first});
    case Shape::IntWiden:
      return converts(isInteger, isInteger) && first < result;
    case Shape::IntNarrow:
      return converts(isInteger, isInteger) && first > result;
    case Shape::IntToFloat:
      return converts(isInteger, isFloat);
    case Shape::FloatCast:
      return converts(isFloat, isFloat) && first != result;
    case Shape::FloatToLong:
      return isFloat(first) && is(I64, {first});
    case Shape::FloatToInt:
      return isFloat(first) && is(I32, {first});
    case Shape::Load:
      return isInteger(first) && is(memory().element, {first});
    case Shape::Store:
      return isInteger(first) && is(Void, {first, memory().element}) &&
             memory().storage != Memory::Storage::Constant;
    case Shape::Addr:
      return is(Ptr, {});
    case Shape::Call:
      return is(Void, {}) || is(Void, {}, 1) || is(Void, {I32});
    case Shape::Runtime:
      return is(callee().result, callee().parameters);
    case Shape::Gosub:
      return module.machine ? is(Void, {I32}, 1) : is(Void, {}, 1);
    case Shape::Guard:
      return is(Void, {I1}, 1);
    case Shape::Assert:
      return is(Void, {I1}) && (instruction.op == Op::Check || module.machine);
    case Shape::Jump:
      return is(Void, {}, 1);
    case Shape::Branch:
      return is(Void, {I1}, 2);
    case Shape::Switch:
      return isInteger(first) && llvm::all_equal(types) && is(Void, types, types.size()) &&
             llvm::all_of(llvm::drop_begin(instruction.operands), std::mem_fn(&Value::isConstant));
    case Shape::Stop:
      return is(Void, {});
    case Shape::CellPeek:
      return is(I64, {I32});
    case Shape::Quotient:
      return is(I32, {I32, I32});
    case Shape::CellLoad:
      return (result == I32 || isFloat(result)) && is(result, {I32}, exits);
    case Shape::CellStore:
      return is(Void, {I32, I32}, exits) || is(Void, {I32, F32}, exits) ||
             is(Void, {I32, F64}, exits) || is(Void, {I32, I64, F64}, exits);
    case Shape::StackPush:
      return is(Void, {F64});
    case Shape::StackPop:
      return is(F64, {});
    case Shape::StackSize:
      return is(I32, {});
    case Shape::Deopt:
      return is(Void, {I32}) || is(Void, {I32, I32}) || is(Void, {I32, I32, I32});
    }
    return false;
  }

  const Module &module;
  const Function &function;
  std::vector<Type> defined; ///< By value number, in the present block.
};

} // namespace

std::optional<std::string> verify(const Module &module) {
  for (const Memory &memory : module.memories)
    if (memory.element == Type::Void || memory.element == Type::I1 ||
        memory.bytes.size() > memory.size * bitsOf(memory.element) / 8)
      return "memory @" + memory.name + ": its contents do not fit its type";
  for (auto [index, reg] : llvm::enumerate(module.registers))
    if ((reg.role == Register::Role::State || reg.role == Register::Role::Cursor) &&
        index >= attort::maxStateRegisters)
      return "register $" + reg.name + ": the machine's registers must come first";
  for (const Function &function : module.functions)
    if (std::optional<std::string> problem = FunctionVerifier(module, function).run())
      return "function @" + function.name + ": " + *problem;
  return std::nullopt;
}

} // namespace attoc::air
