// Frames deoptimise from the innermost out, but each describes changes to the state that its caller
// handed it. So they are stacked up as they come, and replayed as they are taken off again.

#include "Atto24/Bridge/Deoptimisation.h"

#include "Atto24/Bridge/Speculation.h"
#include "Atto24/State/Thread.h"
#include "Common/Entries.h"
#include "Common/Exit.h"

int32_t atto_frame_ints[attort::maxFrameItems];
double atto_frame_numbers[attort::maxFrameItems];

namespace attort::atto24 {
namespace {

struct Item {
  FrameItem kind;
  Register reg;
};

struct Frame {
  const Item *items;
  int32_t address;
  int32_t valueCount; ///< One for each item but the last.
};

Vector<Frame> frames;
Vector<double> values;

double valueOf(Item item, int index) {
  bool isInt =
      item.kind == FrameItem::CursorOffset ||
      (item.kind == FrameItem::Register && Registers::typeOf(item.reg) == RegisterType::Int);
  return isInt ? atto_frame_ints[index] : atto_frame_numbers[index];
}

/// Compiled code cannot be told that deoptimising failed. It keeps within the stacks' limits, so
/// only the system can refuse.
void require(bool done) {
  if (!done) {
    failForLackOfMemory();
    fatalError("%s", failureMessage());
  }
}

void replay(Thread &thread, const Frame &frame, const double *frameValues) {
  Registers &regs = thread.regs;
  int32_t cursorOffset = 0;
  bool setsCursor = false;
  for (int32_t index = 0; index <= frame.valueCount; ++index) {
    auto [kind, reg] = frame.items[index];
    switch (kind) {
    case FrameItem::Below:
    case FrameItem::BelowSaved:
      require(dataStack.widenGap());
      DataStack::pushBelow(kind == FrameItem::Below ? frameValues[index] : regs.get(reg));
      break;
    case FrameItem::Above:
    case FrameItem::AboveSaved:
      require(dataStack.widenGap());
      dataStack.pushAbove(kind == FrameItem::Above ? frameValues[index] : regs.get(reg));
      break;
    case FrameItem::Register:
      regs.set(reg, frameValues[index]);
      setsCursor |= reg == Register::SBP;
      break;
    case FrameItem::CursorOffset:
      cursorOffset = toInt(frameValues[index]);
      break;
    case FrameItem::Resume:
      if (!setsCursor)
        regs.integer(Register::SBP) = stepped(atto_stack_count, cursorOffset);
      thread.ip = frame.address & ((1 << deoptReasonShift) - 1);
      noteDeopt(thread.ip, DeoptReason(frame.address >> deoptReasonShift));
      break;
    case FrameItem::Call:
      require(frame.address == noReturnAddress || thread.pushReturn(frame.address));
      break;
    }
  }
}

void record(const Item *items, int32_t address) {
  int32_t count = 0;
  for (; items[count].kind != FrameItem::Resume && items[count].kind != FrameItem::Call; ++count)
    require(values.push(valueOf(items[count], count)));
  require(frames.push({items, address, count}));
}

} // namespace

bool hasDeoptFrames() { return !frames.empty(); }

void replayDeoptFrames(Thread &thread) {
  while (!frames.empty()) {
    Frame frame = frames.pop();
    values.setSize(values.size() - frame.valueCount);
    replay(thread, frame, values.end());
  }
}

} // namespace attort::atto24

void atto_deopt_frame(const uint8_t *items, int32_t address) {
  attort::atto24::record(reinterpret_cast<const attort::atto24::Item *>(items), address);
}
