// Decodes the instruction statements, and marks those that something refers to.

#include "Analysis/Flow.h"

#include "Assembler/Assembler.h"

using namespace llvm;
using attort::atto24::Call;

namespace attoc::atto24 {

Flow::Flow(const Image &image) : image(image) {
  for (const Statement &statement : image.statements)
    if (std::optional<Decoded> decoded =
            statement.isData ? std::nullopt : decode(image, statement.begin))
      all.push_back({*decoded});
  for (const Name &label : image.labels)
    mark(label.address, &Step::hasLabel);

  std::vector<bool> isValue(image.cells.size(), true);
  bool hasComputedJump = false;
  for (const Step &step : all) {
    isValue[step.address] = false;
    hasGuests |= step.isCallOf(Call::thread_create) || step.isCallOf(Call::thread_get_id) ||
                 step.opcode() == Opcode::Int;
    if (step.opcode() == Opcode::SetErrAddr || step.isCallOf(Call::thread_set_interrupt))
      mark(constantAddress(step.operands.back()), &Step::isAddressTaken);
    if (!step.hasTarget())
      continue;
    isValue[step.addressOf(0)] = false;
    hasComputedJump |= attort::atto24::decodeRegister(step.operands[0]) != nullptr;
    mark(step.target(), step.opcode() == Opcode::Call ? &Step::isCalled : &Step::isJumpedTo);
    if (step.target() <= step.address)
      mark(step.target(), &Step::isJumpedBackTo);
  }

  // A bare number can be an address too, but only a computed jump goes there.
  for (Address cell = 0; hasComputedJump && cell < image.cells.size(); ++cell)
    if (isValue[cell])
      mark(constantAddress(image.cells[cell]), &Step::isAddressTaken);
  for (Address cell : image.labelUses)
    if (isValue[cell])
      mark(constantAddress(image.cells[cell]), &Step::isAddressTaken);
}

const Step *Flow::at(std::optional<Address> address) const {
  if (!address)
    return nullptr;
  auto found = std::ranges::lower_bound(all, *address, {}, &Step::address);
  return found != all.end() && found->address == *address ? &*found : nullptr;
}

const Step *Flow::after(const Step &step) const {
  const Step *next = &step + 1;
  return step.hasKnownLength && next != steps().end() && next->address == step.end() ? next
                                                                                     : nullptr;
}

const Step *Flow::before(const Step &step) const {
  return &step != all.data() && after(*(&step - 1)) ? &step - 1 : nullptr;
}

std::string Flow::nameOfRoutine(const Step &entry) const {
  auto label = std::ranges::lower_bound(image.labels, entry.address, {}, &Name::address);
  return entry.hasLabel ? "routine '" + label->text + "'"
                        : "the routine at address " + std::to_string(entry.address);
}

void Flow::mark(std::optional<Address> address, bool Step::*flag) {
  if (const Step *step = at(address))
    all[step - all.data()].*flag = true;
}

void checkFlow(const Syntax &syntax, const Image &image, Diagnostics &diagnostics) {
  Flow flow(image);
  CellReporter reporter(syntax, diagnostics);
  warnOfUnreachableCode(flow, reporter);
  warnOfReadsAfterMov(flow, reporter);
  warnOfUnbalancedStacks(flow, reporter);
  warnOfStrayReturns(flow, reporter);
}

} // namespace attoc::atto24
