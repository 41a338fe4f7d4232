// The instructions of a source, and how control may come to each, for the warnings that follow it.
// It is a plain reading of the text, as a person would make: good enough to doubt a program, though
// not to compile one. Where it cannot tell, the warnings keep quiet.
#pragma once

#include "Image/Decode.h"
#include "Warnings/CellReporter.h"

namespace attoc::atto24 {

struct Step : Decoded {
  bool hasLabel = false;
  bool isCalled = false;
  bool isJumpedTo = false;
  bool isJumpedBackTo = false;
  /// Its address is used as a value, so it may be jumped to from anywhere, or copied, or patched.
  bool isAddressTaken = false;
};

class Flow {
public:
  explicit Flow(const Image &image);

  /// One for each instruction statement, by address.
  llvm::ArrayRef<Step> steps() const { return all; }
  /// Null if no instruction statement starts there.
  const Step *at(std::optional<Address> address) const;
  /// The one that follows in the image; null if data does, or if the length is not known.
  const Step *after(const Step &step) const;
  /// The one that this is `after`, if any.
  const Step *before(const Step &step) const;
  /// "routine 'NAME'", or its address if it has no label.
  std::string nameOfRoutine(const Step &entry) const;

  /// It makes guests or seems to be one. A guest thread goes on after its `exit`.
  bool hasGuests = false;

private:
  void mark(std::optional<Address> address, bool Step::*flag);

  const Image &image;
  std::vector<Step> all;
};

void warnOfUnreachableCode(const Flow &flow, CellReporter &reporter);
void warnOfReadsAfterMov(const Flow &flow, CellReporter &reporter);
void warnOfUnbalancedStacks(const Flow &flow, CellReporter &reporter);
void warnOfStrayReturns(const Flow &flow, CellReporter &reporter);

} // namespace attoc::atto24
