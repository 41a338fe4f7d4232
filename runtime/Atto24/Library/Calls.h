// The system calls' functions, declared from abi/Atto24Calls.def, and what they may use of the
// machine. A definition whose parameters differ from its row does not compile:
//
//     extern "C" int32_t atto24_mem_free(int32_t id) { ... return fail("...") ... return true; }
#pragma once

#include "Atto24/Library/Objects.h"
#include "Atto24/State/Heap.h"
#include "Atto24/State/Memory.h"
#include "abi/Atto24Calls.h"

#include <span>

namespace attort::atto24 {

/// What a thread owns, apart from its registers and its code.
struct Belongings {
  Memory memory;
  Heap heap;
  LibraryObjects objects;
  struct ThreadGraphics *graphics = nullptr; ///< Made at the first need.
};

/// Those of the thread that is making the call.
extern Belongings *caller;

bool callerIsGuest();
bool hasInterruptHandler(int32_t number);
/// In a guest, the interrupt is taken once the call is complete. In thread 0 it does nothing.
void raiseInGuest(int32_t number);

/// A thread that has used graphics is being removed.
void releaseGraphics(ThreadGraphics *graphics);

/// The C++ types of a row's operands.
namespace parameter {
using Int = int32_t;
using Number = double;
using IntResult = int32_t &;
using NumberResult = double &;
using NumberList = const std::span<const double> &;
using SetsA = int32_t &;
using UpdatesA = int32_t &;
using UpdatesF = double &;

template <CallKind Kind, typename Signature> struct Function {
  using Type = Signature;
};
template <> struct Function<CallKind::Pure, int32_t(double, double &)> {
  using Type = double(double);
};
template <> struct Function<CallKind::Pure, int32_t(double, double, double &)> {
  using Type = double(double, double);
};
template <> struct Function<CallKind::Query, int32_t(int32_t, int32_t &)> {
  using Type = int64_t(int32_t);
};
template <> struct Function<CallKind::Query, int32_t(int32_t, int32_t, int32_t &)> {
  using Type = int64_t(int32_t, int32_t);
};

extern "C" {
#define ATTO24_CALL(number, name, function, kind, ...)                                             \
  Function<CallKind::kind, int32_t(__VA_ARGS__)>::Type atto24_##function;
#include "abi/Atto24Calls.def"
}
} // namespace parameter

#define ATTO24_CALL(number, name, function, ...) using parameter::atto24_##function;
#include "abi/Atto24Calls.def"

} // namespace attort::atto24
