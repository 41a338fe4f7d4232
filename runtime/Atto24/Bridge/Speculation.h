// Which tier of compiled code is in use (abi/Bridge.h), and the variables of the speculative one.
#pragma once

#include "abi/Bridge.h"

namespace attort::atto24 {

/// It is true from the start if the program has a speculative tier, and never again once false.
extern bool isSpeculating;

/// Called once thread 0 has its image.
void startSpeculation();
/// Goes over to the general tier. Compiled code must not be running.
void abandonSpeculation();

/// Compiled code has just deoptimised. If the instruction there turns out to be an error, then it
/// was no prediction that failed.
void noteDeopt(int32_t address, DeoptReason reason);
void noteError(int32_t address);
/// An entry declined the machine, and so many visits will pass it by.
void noteDecline(int32_t visits);
/// Abandons speculation if it has failed too often, or if the code or the error handler is not what
/// the compiler saw.
void reviewSpeculation();

double getVariable(const Variable &variable);
/// False if the value does not fit its kind.
[[nodiscard]] bool setVariable(const Variable &variable, double value);

} // namespace attort::atto24
