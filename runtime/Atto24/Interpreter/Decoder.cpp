// Picks, from the templates of OpFunctions.h, the one that fits an instruction's operands. An
// instruction with an odd operand, such as %SP or a number where a register belongs, gets an Op
// that only stops.

#include "Atto24/Interpreter/Decoder.h"

#include "Atto24/Interpreter/OpFunctions.h"

namespace attort::atto24 {
namespace {

using namespace op_functions;
using Function = Op::Function;

enum class ValueType : uint8_t { Int, Double, Odd };

class Decoder {
public:
  Decoder(Op &op, Thread &thread, int32_t address)
      : op(op), thread(thread), memory(thread.memory), address(address) {}

  /// Null if there is no function for it.
  Function choose();

  /// How many cells the choice has looked at.
  int32_t cellsUsed() const { return used; }

private:
  void mark(int offset, CellTag how) {
    memory.tags[address + offset] |= how;
    used = std::max(used, offset + 1);
  }

  /// A register that has a place, as %SP has not.
  const RegisterInfo *registerAt(int offset) const {
    const RegisterInfo *info = thread.registerAt(address + offset);
    return info && info->reg != Register::SP ? info : nullptr;
  }

  void *placeOf(const RegisterInfo &info) const {
    if (info.type == RegisterType::Int)
      return &thread.regs.integer(info.reg);
    return &thread.regs.number(info.reg);
  }

  /// Points at a value operand, and passes `pick` a zero of its type.
  Function withValue(int offset, void *&place, auto pick) {
    ValueType type = takeValue(offset, place);
    if (type == ValueType::Odd)
      return nullptr;
    return type == ValueType::Int ? pick(int32_t{}) : pick(double{});
  }

  Function withValue(auto pick) { return withValue(1, op.a, pick); }

  Function withTwoValues(auto pick) {
    return withValue(
        [&](auto a) { return withValue(2, op.b, [&](auto b) { return pick(a, b); }); });
  }

  /// Points at a result register, and gives `pick` its type as a template argument.
  Function withResult(int offset, auto pick) {
    const RegisterInfo *info = takeResult(offset);
    if (!info)
      return nullptr;
    switch (info->type) {
    case RegisterType::Int:
      return pick.template operator()<RegisterType::Int>();
    case RegisterType::Float:
      return pick.template operator()<RegisterType::Float>();
    case RegisterType::Double:
      return pick.template operator()<RegisterType::Double>();
    }
    return nullptr;
  }

  bool holds(int offset, Opcode opcode) const {
    return memory.ints[address + offset] == static_cast<int32_t>(opcode);
  }

  // These have many callers, and are kept apart to keep programs small.
  [[gnu::noinline]] ValueType takeValue(int offset, void *&place);
  [[gnu::noinline]] const RegisterInfo *takeResult(int offset);
  [[gnu::noinline]] bool takeMoveOf(Register source);
  [[gnu::noinline]] bool takeTarget(int offset);

  template <Opcode Which> Function chooseInt();
  template <Opcode Which> Function chooseFloat();
  template <Opcode Jump> Function chooseJump();
  template <Opcode Jump> Function chooseCompareAndJump();
  template <bool Clears> Function chooseCopy();
  Function chooseCompare();
  Function chooseCall();
  Function chooseFor(Opcode opcode);

  Op &op;
  Thread &thread;
  Memory &memory;
  int32_t address;
  int32_t used = 0;
};

ValueType Decoder::takeValue(int offset, void *&place) {
  int32_t cell = address + offset;
  if (memory.ints[cell] != notAnInt) {
    mark(offset, IntOperandCell);
    place = &memory.ints[cell];
    return ValueType::Int;
  }
  mark(offset, DecodedCell);
  if (const RegisterInfo *info = registerAt(offset)) {
    place = placeOf(*info);
    return info->type == RegisterType::Int ? ValueType::Int : ValueType::Double;
  }
  if (memory.tags[cell] & (VariableCell | FrozenCell))
    return ValueType::Odd;
  memory.setAs(cell, memory.get(cell), CellKind::Double);
  place = &memory.doubles[cell];
  return payloadOf(memory.doubles[cell]) == 0 ? ValueType::Double : ValueType::Odd;
}

const RegisterInfo *Decoder::takeResult(int offset) {
  mark(offset, DecodedCell);
  const RegisterInfo *info = registerAt(offset);
  if (info)
    op.result = placeOf(*info);
  return info;
}

/// Takes in the next instruction if it is a `mov` from that register to an int register.
bool Decoder::takeMoveOf(Register source) {
  if (!memory.contains(address, 6) || !holds(3, Opcode::Mov))
    return false;
  const RegisterInfo *from = registerAt(4);
  const RegisterInfo *to = registerAt(5);
  if (!from || from->reg != source || !to || to->type != RegisterType::Int)
    return false;
  for (int offset : {3, 4, 5})
    mark(offset, DecodedCell);
  op.result = placeOf(*to);
  return true;
}

/// Takes in a jump's target if it is a constant that has an Op.
bool Decoder::takeTarget(int offset) {
  int32_t target = memory.ints[address + offset];
  op.result = memory.contains(target) ? thread.code.opAt(target) : nullptr;
  if (op.result)
    mark(offset, DecodedCell);
  return op.result != nullptr;
}

template <Opcode Which> Function Decoder::chooseInt() {
  bool thenMove = takeMoveOf(Register::A);
  return withTwoValues([&]<typename A, typename B>(A, B) -> Function {
    return thenMove ? computeInt<Which, true, A, B> : computeInt<Which, false, A, B>;
  });
}

template <Opcode Which> Function Decoder::chooseFloat() {
  constexpr bool servesInts = Which == Opcode::Div || Which == Opcode::Mod;
  bool thenMove = servesInts && takeMoveOf(Register::F);
  return withTwoValues([&]<typename A, typename B>(A, B) -> Function {
    return thenMove ? computeFloat<Which, servesInts, A, B> : computeFloat<Which, false, A, B>;
  });
}

template <Opcode Jump> Function Decoder::chooseJump() {
  if (takeTarget(1))
    return jump<Jump, void>;
  return withValue([]<typename A>(A) -> Function { return jump<Jump, A>; });
}

template <Opcode Jump> Function Decoder::chooseCompareAndJump() {
  if (!memory.contains(address, 5) || !holds(3, Jump) || !takeTarget(4))
    return nullptr;
  mark(3, DecodedCell);
  return withTwoValues(
      []<typename A, typename B>(A, B) -> Function { return compareAndJump<Jump, A, B>; });
}

Function Decoder::chooseCompare() {
  using enum Opcode;
  for (Function both : {chooseCompareAndJump<Jz>(), chooseCompareAndJump<Jnz>(),
                        chooseCompareAndJump<Jlt>(), chooseCompareAndJump<Jg>()})
    if (both)
      return both;
  return withTwoValues([]<typename A, typename B>(A, B) -> Function { return setFlags<A, B>; });
}

/// A kernel makes two of the calls as often as its guests jump, so they have functions of their
/// own.
Function Decoder::chooseCall() {
  int32_t number = memory.ints[address + 1];
  if (number == static_cast<int32_t>(Call::thread_finish_interrupt)) {
    mark(1, DecodedCell);
    return returnFromInterrupt;
  }
  if (number == static_cast<int32_t>(Call::thread_switch) && memory.contains(address + 2)) {
    mark(1, DecodedCell);
    return withValue(2, op.a, []<typename A>(A) -> Function { return switchThread<A>; });
  }
  return withValue([]<typename A>(A) -> Function { return systemCall<A>; });
}

template <bool Clears> Function Decoder::chooseCopy() {
  // Threads that share values begin with `cp %SP,%SBP`.
  if (const RegisterInfo *info = thread.registerAt(address + 1);
      info && info->reg == Register::SP) {
    mark(1, DecodedCell);
    return withResult(2, []<RegisterType Type>() -> Function { return copyStackSize<Type>; });
  }
  return withValue([&]<typename A>(A) {
    return withResult(2, []<RegisterType Type>() -> Function { return copy<Clears, A, Type>; });
  });
}

Function Decoder::chooseFor(Opcode opcode) {
  using enum Opcode;
  switch (opcode) {
  case Nop:
    return nop;
  case Add:
    return chooseInt<Add>();
  case Sub:
    return chooseInt<Sub>();
  case Mul:
    // A whole number that is too wide for an int still makes the product exact.
    for (int offset : {1, 2})
      if (double cell = memory.get(address + offset);
          memory.ints[address + offset] == notAnInt && std::trunc(cell) == cell) {
        mark(offset, DecodedCell);
        return nullptr;
      }
    return chooseInt<Mul>();
  case And:
    return chooseInt<And>();
  case Or:
    return chooseInt<Or>();
  case Xor:
    return chooseInt<Xor>();
  case Not:
    return withValue([]<typename A>(A) -> Function { return complement<A>; });
  case AddF:
    return chooseFloat<AddF>();
  case SubF:
    return chooseFloat<SubF>();
  case MulF:
    return chooseFloat<MulF>();
  case Div:
    return chooseFloat<Div>();
  case Mod:
    return chooseFloat<Mod>();
  case Inc:
    return withResult(1, []<RegisterType Type>() -> Function { return count<1, Type>; });
  case Dec:
    return withResult(1, []<RegisterType Type>() -> Function { return count<-1, Type>; });
  case Cp:
  case Mov:
    return opcode == Mov && registerAt(1) ? chooseCopy<true>() : chooseCopy<false>();
  case Read:
    return withValue([&]<typename A>(A) {
      return withResult(2, []<RegisterType Type>() -> Function { return read<A, Type>; });
    });
  case Write:
    return withTwoValues([]<typename A, typename B>(A, B) -> Function { return write<A, B>; });
  case Push:
    return withValue([]<typename A>(A) -> Function { return push<A>; });
  case Pop:
    return withResult(1, []<RegisterType Type>() -> Function { return pop<Type>; });
  case Cmp:
    return chooseCompare();
  case Jmp:
    return chooseJump<Jmp>();
  case Jz:
    return chooseJump<Jz>();
  case Jnz:
    return chooseJump<Jnz>();
  case Jlt:
    return chooseJump<Jlt>();
  case Jg:
    return chooseJump<Jg>();
  case Call:
    return chooseJump<Call>();
  case Ret:
    return returnFromCall;
  case Sys:
    return chooseCall();
  case Int:
    return withValue([]<typename A>(A) -> Function { return interrupt<A>; });
  case SetErrAddr:
  case Exit:
  case Bp:
    return nullptr;
  }
  return nullptr;
}

Function Decoder::choose() {
  mark(0, DecodedCell);
  const OpcodeInfo *info = decodeOpcode(memory.get(address));
  if (!info || !memory.contains(address + 1, static_cast<int64_t>(info->operands.size())))
    return nullptr;
  return chooseFor(info->opcode);
}

} // namespace

int32_t decode(Op &op, Thread &thread, int32_t address) {
  Decoder decoder(op, thread, address);
  Function function = decoder.choose();
  op.run = function ? function : stop;
  return decoder.cellsUsed();
}

} // namespace attort::atto24
