// Every frame is kept in the same registers, stack0 and up. A caller holds on to its own values
// while the callee runs, as it would in C, and moves the arguments down and the results up.

#include "Stack.h"

using namespace llvm;
using namespace attoc::air;

namespace attoc::at2 {

Stack::Stack(Builder &b, std::optional<Frames> frames, bool hasTexts)
    : b(b), frames(std::move(frames)), hasTexts(hasTexts),
      size(b.module.addRegister({"stackSize", Type::I32})) {
  if (!this->frames) {
    numbers = b.module.memories.add({"stack", Type::I16, stackLimit});
    if (hasTexts)
      texts = b.module.memories.add({"stack.text", Type::I32, stackLimit});
    return;
  }
  for (unsigned index = 0; index < this->frames->highest; ++index) {
    std::string name = "stack" + std::to_string(index);
    slots.push_back({b.module.addRegister({name, Type::I16})});
    if (hasTexts)
      slots.back().text = b.module.addRegister({name + ".text", Type::I32});
  }
}

void Stack::checkRoom(size_t position, ArrayRef<Need> needs) {
  int64_t room = stackLimit - (frames ? frames->heights[position] : 0);
  auto fits = [&](const Need &need) { return b.binary(Op::ULe, b.get(size), room - need.growth); };
  std::string message =
      "the stack is full: it holds " + std::to_string(stackLimit) + " values at most";
  if (needs.size() == 1)
    return b.check(fits(needs.front()), message);

  BlockId full = b.function.addBlock("full");
  b.guard(fits(needs.back()), full);
  BlockId present = b.block();
  b.moveTo(full);
  for (const Need &need : needs) {
    b.location.position = need.source;
    b.check(fits(need), message);
  }
  b.unreachable();
  b.moveTo(present);
  b.location.position = needs.front().source;
}

void Stack::push(size_t position, ArrayRef<NumberAndText> values) {
  if (frames)
    return writeSlots(frames->heights[position], values);

  Value below = b.get(size);
  for (auto [offset, value] : enumerate(values)) {
    Value place = b.binary(Op::Add, below, static_cast<int64_t>(offset));
    b.store(numbers, place, value.number);
    if (hasTexts)
      b.store(texts, place, value.text);
  }
  b.set(size, b.binary(Op::Add, below, static_cast<int64_t>(values.size())));
}

SmallVector<NumberAndText> Stack::pop(size_t position, unsigned count) {
  if (frames)
    return readSlots(frames->heights[position] - count, frames->heights[position]);

  Value below = b.get(size);
  b.check(b.binary(Op::ULe, Value::i32(count), below),
          count == 1 ? "the stack is empty"
                     : "the stack has fewer than " + std::to_string(count) + " values");
  below = b.binary(Op::Sub, below, count);
  b.set(size, below);
  SmallVector<NumberAndText> values;
  for (unsigned offset = 0; offset < count; ++offset) {
    Value place = b.binary(Op::Add, below, offset);
    values.push_back({b.load(numbers, place)});
    if (hasTexts)
      values.back().text = b.load(texts, place);
  }
  return values;
}

void Stack::call(size_t position, size_t target, BlockId routine) {
  if (!frames)
    return b.gosub(routine);
  unsigned height = frames->heights[position];
  unsigned keptCount = height - frames->heights[target];
  SmallVector<NumberAndText> kept = readSlots(0, keptCount);
  writeSlots(0, readSlots(keptCount, height));
  Value below = b.get(size);
  b.set(size, b.binary(Op::Add, below, keptCount));

  b.gosub(routine);

  b.set(size, below);
  writeSlots(keptCount,
             readSlots(0, std::max(frames->heights[position + 1], keptCount) - keptCount));
  writeSlots(0, kept);
}

SmallVector<NumberAndText> Stack::readSlots(unsigned first, unsigned end) {
  SmallVector<NumberAndText> values;
  for (const Slot &slot : ArrayRef(slots).slice(first, end - first)) {
    values.push_back({b.get(slot.number)});
    if (hasTexts)
      values.back().text = b.get(slot.text);
  }
  return values;
}

void Stack::writeSlots(unsigned first, ArrayRef<NumberAndText> values) {
  for (auto [slot, value] : zip_equal(ArrayRef(slots).slice(first, values.size()), values)) {
    b.set(slot.number, value.number);
    if (hasTexts)
      b.set(slot.text, value.text);
  }
}

} // namespace attoc::at2
