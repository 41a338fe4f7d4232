// What a run is likely to do, judged from the program's text and from its profile.
#pragma once

#include "CellUses.h"
#include "Knowledge.h"
#include "Profile.h"

namespace attoc::npl {

class Prediction {
public:
  explicit Prediction(const Program &program);

  /// The slots to which the jump at this one is likely to go.
  SlotSet targetsOf(unsigned slot) const;
  /// `callptr R` before a jump, or a `set` that does the same.
  bool startsCall(unsigned slot) const;
  /// The one value that the cell is likely to have once it has been set.
  Byte constantIn(unsigned cell) const;

  const CellUses uses;
  CellSet readByPointers;
  CellSet writtenByPointers;

private:
  CellSet findScalars() const;
  CellSet extendArrays(CellSet reached) const;

  const Program &program;
  Profile profile;
  SlotSet computedTargets;
};

} // namespace attoc::npl
