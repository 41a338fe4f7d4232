// In Atto-24 every value in transit is a double, yet most are whole. This keeps each float register
// in the narrowest form that its kind allows: a whole number in an integer, with flags for -0 and
// NaN where it may be those, or a single in an f32. Each value is computed both ways, and
// remove-dead, which must follow, drops the way that nothing uses. Needs trimmed signatures.
#include "Machine/WholeNumbers.h"
#include "Passes.h"
#include "Rewrite.h"
#include "attoc/Analysis/Liveness.h"

#include <array>

namespace attoc::air {

namespace {

/// The registers that stand in for a float register.
struct Forms {
  RegisterId integer, isMinusIfZero, isNaN, single;
};

Forms addForms(std::vector<Register> &registers, RegisterId reg) {
  auto add = [&](const char *suffix, Type type) {
    registers.push_back({registers[reg.index].name + suffix, type});
    return RegisterId{static_cast<uint32_t>(registers.size() - 1), reg.isLocal};
  };
  return {add(".whole", Type::I64), add(".minus", Type::I1), add(".nan", Type::I1),
          add(".single", Type::F32)};
}

struct Number {
  Value real;
  std::optional<Whole> whole = {};
  /// If it is a quotient or too large a product of whole numbers: those, and the operation.
  std::optional<std::array<Whole, 2>> parts = {};
  /// For a quotient it is the last: fdiv, then fcast to f32, and then perhaps ffloor.
  Op op = Op::FDiv;
};

class Narrower : Rewriter {
public:
  Narrower(Module &module, FunctionId id, const NumberKinds &kinds, std::vector<Forms> sharedForms)
      : Rewriter(module, module.functions[id]), id(id), kinds(kinds), numbers(module, function),
        liveness(module, function), starts(kinds.atBlocks(id)), forms(std::move(sharedForms)),
        arithmetic(*this) {}

  void run() {
    forms.resize(numbers.count);
    for (uint32_t number = numbers.shared; number < numbers.count; ++number)
      if (isFloat(typeOf(numbers[number])))
        forms[number] = addForms(function.locals, numbers[number]);

    for (BlockId block : function.blocks.ids()) {
      const std::optional<RegisterKinds> &start = starts[block];
      NumberKinds::Cursor position(kinds, numbers, function.blocks[block],
                                   start.value_or(RegisterKinds()));
      cursor = &position;
      values.assign(function.blocks[block].valueCount, {});
      rewrite(block,
              [&](const Instruction &old) { return start ? visit(old) : emit(Op::Unreachable); });
    }
    removeUnreachableBlocks(function);
  }

private:
  Type typeOf(RegisterId reg) const { return module.registerOf(function, reg).type; }
  NumberKind kindOf(RegisterId reg) const { return cursor->registers[numbers(reg)]; }

  Number numberOf(Value old) const {
    if (old.isResult())
      return values[old.number()];
    if (NumberKind::ofConstant(old).isWhole())
      return {old, WholeNumbers::ofConstant(old)};
    return {old};
  }

  Number read(RegisterId reg, NumberKind kind) {
    const Forms &form = forms[numbers(reg)];
    if (!kind.isWhole())
      return {kind.isSingle ? convert(Op::FCast, get(form.single), typeOf(reg)) : get(reg)};
    Whole whole = {get(form.integer),
                   kind.mayBeMinusZero ? get(form.isMinusIfZero) : Value::i1(false),
                   kind.mayBeNaN ? get(form.isNaN) : Value::i1(false)};
    return {arithmetic.toFloat(whole, typeOf(reg)), whole};
  }

  void write(RegisterId reg, NumberKind kind, const Number &number) {
    const Forms &form = forms[numbers(reg)];
    if (kind.isWhole()) {
      const Whole &whole = number.whole.value();
      set(form.integer, whole.integer);
      set(form.isMinusIfZero, whole.isMinusIfZero);
      set(form.isNaN, whole.isNaN);
    } else if (kind.isSingle) {
      set(form.single, convert(Op::FCast, number.real, Type::F32));
    } else {
      set(reg, number.real);
    }
  }

  /// Whole numbers of all kinds share one form, since `write` sets both flags.
  static bool haveSameForm(NumberKind a, NumberKind b) {
    return a.isWhole() == b.isWhole() && (a.isWhole() || a.isSingle == b.isSingle);
  }

  bool needsConversion(RegisterId reg, const RegisterKinds &wanted) const {
    return isFloat(typeOf(reg)) && !haveSameForm(kindOf(reg), wanted[numbers(reg)]);
  }

  void convertAll(llvm::ArrayRef<RegisterId> registers, const RegisterKinds &wanted) {
    for (RegisterId reg : registers)
      if (needsConversion(reg, wanted))
        write(reg, wanted[numbers(reg)], read(reg, kindOf(reg)));
  }

  /// A stub has its numbers from the interpreter, and declines those that are not as expected.
  void checkAll(llvm::ArrayRef<RegisterId> registers, const RegisterKinds &wanted) {
    BlockId declined = sideBlock("declined", [&] { ret(); });
    for (RegisterId reg : registers) {
      NumberKind kind = wanted[reg.index];
      if (!isFloat(typeOf(reg)))
        continue;
      Number number = read(reg, kindOf(reg));
      if (kind.isSingle && typeOf(reg) == Type::F64) {
        Value rounded = convert(Op::FCast, convert(Op::FCast, number.real, Type::F32), Type::F64);
        guard(binary(Op::FEq, rounded, number.real), declined);
      }
      if (kind.isWhole()) {
        auto [whole, fits] = arithmetic.fromFloat(number.real, kind);
        guard(fits, declined);
        number.whole = whole;
      }
      write(reg, kind, number);
    }
  }

  BlockId edgeTo(BlockId target) {
    const RegisterKinds &wanted = starts[target].value();
    std::vector<RegisterId> changing;
    for (unsigned number : liveness.atStart(target).set_bits())
      if (needsConversion(numbers[number], wanted))
        changing.push_back(numbers[number]);
    if (changing.empty())
      return target;
    return sideBlock("convert", [&] {
      convertAll(changing, wanted);
      jump(target);
    });
  }

  Value visit(const Instruction &old) {
    Instruction instruction = mapped(old);
    for (BlockId &target : instruction.targets)
      target = edgeTo(target);
    if (old.op == Op::Call)
      return visitCall(std::move(instruction));
    if (old.op == Op::Ret)
      convertAll(function.signature.value().outputs, kinds.atReturn(id));

    cursor->step(old);
    if (isFloat(old.result.type()))
      return (values[old.result.number()] = compute(old, std::move(instruction))).real;
    if (llvm::any_of(old.operands, [](Value operand) { return isFloat(operand.type()); }))
      return consume(old, std::move(instruction));
    return append(std::move(instruction));
  }

  /// The unwinding edge has been converted already, from the kinds as they are before the call.
  /// That reads only old forms, which converting the inputs leaves as they were.
  Value visitCall(Instruction call) {
    const std::vector<RegisterId> &inputs =
        module.functions[call.callee()].signature.value().inputs;
    if (function.kind == Function::Kind::Stub)
      checkAll(inputs, kinds.atEntry(call.callee()));
    else
      convertAll(inputs, kinds.atEntry(call.callee()));
    cursor->step(call);
    return append(std::move(call));
  }

  /// For an instruction that gives a float.
  Number compute(const Instruction &old, Instruction instruction) {
    if (old.op == Op::Get)
      return read(old.reg(), kindOf(old.reg()));
    Value first = instruction.operands.empty() ? Value() : instruction.operands[0];
    Number result = {append(std::move(instruction))};
    auto operand = [&](size_t index) { return numberOf(old.operands[index]); };
    NumberKind kind = cursor->of(old.result);
    if (!kind.isWhole()) {
      if ((old.op == Op::FCast || old.op == Op::FFloor) && operand(0).op != Op::FMul &&
          kind.isSingle)
        return {
            result.real, {}, operand(0).parts, operand(0).op == Op::FFloor ? Op::FFloor : old.op};
      if ((old.op == Op::FDiv || old.op == Op::FMul) && old.result.type() == Type::F64 &&
          operand(0).whole && operand(1).whole)
        return {result.real, {}, {{operand(0).whole.value(), operand(1).whole.value()}}, old.op};
      return result;
    }

    Whole whole;
    if (old.op == Op::IToF)
      whole = {.integer = convert(Op::SExt, first, Type::I64),
               .isInt = first.type() == Type::I32 && old.result.type() == Type::F64};
    else if (old.op == Op::FFloor && !operand(0).whole)
      whole = arithmetic.floorQuotient(operand(0).parts.value()[0], operand(0).parts.value()[1],
                                       convert(Op::FToI, result.real, Type::I64));
    else if (old.op == Op::FCast || old.op == Op::FFloor)
      whole = operand(0).whole.value();
    else if (old.op == Op::FAbs)
      whole = arithmetic.magnitude(operand(0).whole.value());
    else
      whole = arithmetic.binary(old.op, operand(0).whole.value(), operand(1).whole.value());
    bool isExact = kind.bits <= NumberKind::singleBits || old.op == Op::FAbs ||
                   old.op == Op::FFloor ||
                   (old.op == Op::FCast && cursor->of(old.operands[0]).isSingle);
    result.whole =
        old.result.type() == Type::F32 && !isExact ? arithmetic.roundToSingle(whole) : whole;
    if (old.op == Op::FRem || old.op == Op::FFloor)
      result.real = arithmetic.toFloat(*result.whole, old.result.type());
    return result;
  }

  /// For an instruction that takes a float and gives none.
  Value consume(const Instruction &old, Instruction instruction) {
    Number last = isFloat(old.operands.back().type()) ? numberOf(old.operands.back()) : Number();
    if (old.op == Op::Set) {
      write(old.reg(), kindOf(old.reg()), last);
      return {};
    }
    if (old.op == Op::Wrap && last.parts && last.op != Op::FDiv) {
      auto [a, b] = *last.parts;
      Value slow = append(std::move(instruction));
      return last.op == Op::FMul ? arithmetic.wrapProduct(a, b, slow)
                                 : arithmetic.wrapQuotient(a, b, last.op == Op::FFloor, slow);
    }
    if (old.op == Op::FitsSingle && cursor->of(old.operands[0]).isSingle)
      return Value::i1(true);
    if (old.op == Op::CellStore && old.hint() == CellHint::Single && last.real &&
        cursor->of(old.operands.back()).isSingle)
      instruction.operands = {instruction.operands[0], convert(Op::FCast, last.real, Type::F32)};
    if (!last.whole)
      return append(std::move(instruction));

    switch (old.op) {
    case Op::Wrap:
      return convert(Op::Trunc, last.whole->integer, Type::I32);
    case Op::FToI:
      return select(last.whole->isNaN, Value::i64(INT64_MIN), last.whole->integer);
    case Op::FEq:
    case Op::FLt:
      if (std::optional<Whole> left = numberOf(old.operands[0]).whole)
        return arithmetic.compare(old.op, *left, *last.whole);
      break;
    case Op::FitsInt:
      return arithmetic.fitsInt(*last.whole);
    case Op::CellStore:
      if (air::kindOf(old.hint()) == CellKind::Int)
        instruction.operands = {instruction.operands[0], arithmetic.toCell(*last.whole),
                                arithmetic.toFloat(*last.whole, Type::F64)};
      break;
    default:
      break;
    }
    return append(std::move(instruction));
  }

  FunctionId id;
  const NumberKinds &kinds;
  RegisterNumbers numbers;
  Liveness liveness;
  BlockStates<RegisterKinds> starts;
  std::vector<Forms> forms; ///< By RegisterNumbers.
  WholeNumbers arithmetic;
  NumberKinds::Cursor *cursor = nullptr;
  std::vector<Number> values; ///< By old value.
};

} // namespace

void narrowNumbers(Module &module) {
  if (!haveSignatures(module))
    removeDead(module);
  std::vector<Forms> forms(module.registers.size());
  for (uint32_t index = 0; index < forms.size(); ++index)
    if (isFloat(module.registers[index].type))
      forms[index] = addForms(module.registers, {index, false});

  NumberKinds kinds(module);
  for (FunctionId id : module.functions.ids())
    Narrower(module, id, kinds, forms).run();

  for (Function &function : module.functions) {
    Signature &signature = function.signature.value();
    for (std::vector<RegisterId> *list : {&signature.inputs, &signature.outputs})
      for (RegisterId reg : std::vector(*list))
        if (const Forms &form = forms[reg.index]; isFloat(module.registers[reg.index].type))
          list->insert(list->end(), {form.integer, form.isMinusIfZero, form.isNaN, form.single});
  }
}

} // namespace attoc::air
