// Speculative code works on an array's elements for itself. It finds them by the note that the
// library keeps with the record (abi/Atto24Calls.h), which a loop need read only once. Whatever is
// more than a load or a store is left to the library.
#include "Translation/Translator.h"

using namespace attort::atto24;

namespace attoc::atto24 {

using air::BlockId;
using air::DeoptReason;
using air::Op;
using air::Type;
using air::Value;

namespace {

/// Without a note, the first element's address and the capacity are 0.
class Elements {
public:
  Elements(air::Builder &builder, Value record) : builder(builder) {
    Value note = builder.emit(Op::CellPeek, Type::I64, record);
    first = builder.convert(Op::Trunc, note, Type::I32);
    capacity =
        builder.convert(Op::Trunc, builder.binary(Op::LShr, note, arrayCapacityShift), Type::I32);
  }

  Value areKnown() const { return builder.binary(Op::Ne, first, 0); }
  Value holds(Value index) const { return builder.binary(Op::ULt, index, capacity); }
  Value at(Value index) const { return builder.binary(Op::Add, first, index); }

  Value loadLength() const { return accessLength(Op::CellLoad, Value::result(Type::I32, 0), {}); }
  void storeLength(Value length) const { accessLength(Op::CellStore, {}, length); }

private:
  Value accessLength(Op op, Value result, llvm::ArrayRef<Value> stored) const {
    air::Instruction access = {.op = op,
                               .result = result,
                               .operands = {at(Value::i32(-1))},
                               .symbol = indexOf(air::CellHint::OnlyInt)};
    llvm::append_range(access.operands, stored);
    return builder.append(std::move(access));
  }

  air::Builder &builder;
  Value first, capacity;
};

} // namespace

bool isInlinedArrayCall(const Decoded &instruction) {
  return llvm::any_of(std::array{Call::array_length, Call::array_get, Call::array_set,
                                 Call::array_push, Call::array_pop},
                      [&](Call call) { return instruction.isCallOf(call); });
}

bool Translator::inlineArrayCall() {
  if (!builder.function.isSpeculative || !isInlinedArrayCall(instruction))
    return false;
  if (instruction.isCallOf(Call::array_push) || instruction.isCallOf(Call::array_pop)) {
    inlinePushOrPop();
    return true;
  }

  Elements elements(builder, as(Type::I32, operand(1)));
  if (instruction.isCallOf(Call::array_length)) {
    builder.expect(elements.areKnown(), DeoptReason::Array);
    store(2, elements.loadLength());
    return true;
  }
  Value index = as(Type::I32, operand(2));
  builder.expect(elements.holds(index), DeoptReason::Array);
  if (instruction.isCallOf(Call::array_get))
    readInto(3, elements.at(index));
  else
    storeCell(elements.at(index), operand(3));
  return true;
}

/// Any store may deoptimise, so each but the last is one that the library may safely make again.
void Translator::inlinePushOrPop() {
  BlockId slow = addBlock(instruction.address);
  BlockId done = addBlock(instruction.end());
  Elements elements(builder, as(Type::I32, operand(1)));
  builder.guard(elements.areKnown(), slow);
  Value length = elements.loadLength();
  if (instruction.isCallOf(Call::array_push)) {
    Value longer = builder.binary(Op::Add, length, 1);
    builder.guard(builder.binary(Op::And, elements.holds(length), elements.holds(longer)), slow);
    storeCell(elements.at(length), operand(2));
    elements.storeLength(longer);
  } else {
    Value last = builder.binary(Op::Sub, length, 1);
    Value isLast = builder.binary(Op::Eq, as(Type::I32, operand(2)), last);
    builder.guard(builder.binary(Op::And, isLast, elements.holds(last)), slow);
    Value popped = loadCell(elements.at(last), typeOfResult(3));
    elements.storeLength(length);
    storeCell(elements.at(last), Value::i32(0));
    elements.storeLength(last);
    store(3, popped);
  }
  builder.jump(done);

  moveOnTo(slow);
  callLibrary();
  builder.jump(done);
  moveOnTo(done);
}

} // namespace attoc::atto24
