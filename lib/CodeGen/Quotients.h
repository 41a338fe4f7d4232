// AIR's `quotient`, which is what a program that has only a division of floats gets for two ints.
//
// Scalar code wants a division of ints, and a branch for the large numbers on which the two differ.
// Vector code wants the floats and no branch. Until the choice is due it is a call of a function
// that does not exist, which LLVM hoists and shares as it would one instruction.
#pragma once

#include "Emitter.h"

namespace attoc::codegen {

/// It is `sdiv` for a dividend that is nearer to 0 than this, and any divisor but 0. A quotient
/// that is not whole is at least 1/divisor from the next whole number, and rounding adds less than
/// that.
constexpr int32_t exactDividends = 1 << 24;

llvm::Value *callQuotient(Emitter &emit, llvm::Value *dividend, llvm::Value *divisor);
bool isQuotient(const llvm::Value *value);

// Each of these passes says whether it changed anything.

/// Makes an `sdiv` of each whose dividend is known to be small.
bool simplifyQuotients(llvm::Function &function);
/// Spells out the rest: as floats in a loop that may be vectorised, if `forVectoriser`.
bool expandQuotients(llvm::Function &function, bool forVectoriser);
/// Undoes that choice where the vectoriser did not take it up.
bool restoreScalarQuotients(llvm::Function &function);

} // namespace attoc::codegen
