// How compiled code and an interpreter share one machine.
//
// Compiled code holds only the fast paths. On anything unusual it *deoptimises*: each native frame,
// from the innermost out, describes what it holds to atto_deopt_frame and unwinds. The runtime
// replays the descriptions from the outermost in, which brings the machine up to date, and
// interprets at least one instruction. When the interpreter reaches an *entry*, it calls that
// entry's stub.
//
// A frame describes only what it changed since it was entered, so a register that a routine merely
// saves and restores is never passed to it.
//
// A program may be compiled twice. The *speculative* tier takes the compiler's predictions for
// granted, behind guards that deoptimise. If those keep failing, the runtime abandons it for the
// *general* tier, which is right whatever the cells hold.
#pragma once

#include "abi/Cells.h"

#include <cstdint>

namespace attort {

/// The machine's registers are numbered. An integer register or a flag (0 or 1) has its place in
/// atto_state_ints, and any other in atto_state_numbers.
constexpr int maxStateRegisters = 16;
constexpr int maxFrameItems = 128;

/// A frame's description is a row of two-byte items, this kind and a register's number, that apply
/// in order. The value of item i is element i of atto_frame_ints or atto_frame_numbers.
///
/// The data stack has a gap, at first at the cursor: it is two stacks whose tops face each other.
enum class FrameItem : uint8_t {
  Below,        ///< Push the number below the gap.
  BelowSaved,   ///< The same with the register's present value.
  Above,        ///< Push the number above the gap.
  AboveSaved,   ///< The same with the register's present value.
  Register,     ///< Set the register. Unless the innermost frame sets the cursor, it is at the gap.
  CursorOffset, ///< The cursor is this int's distance above the gap.
  Resume,       ///< The last item of the innermost frame: go on at the address.
  Call,         ///< The last item of any other: push the address on the return stack.
};

/// The address of a call that was made by hand, and so is not on the return stack.
constexpr int32_t noReturnAddress = -1;

enum class DeoptReason : uint8_t {
  End, ///< No guard failed: the next instruction is not part of the function.
  Cell,
  Array,
  Call,
  Return,
  Operand,
  Jump,
  Stack,
  Depth,
};

/// The innermost frame gives its reason in the bits of the address from this one up.
constexpr int deoptReasonShift = 27;

struct Entry {
  int32_t address;
  int32_t function;
  int32_t isSpeculative;
  /// It ends with the machine's `ret`, which the runtime does; so the return stack must not be
  /// empty.
  int32_t isRoutine;
  /// The runtime moves `takes` values from below the gap to atto_frame_numbers, bottom first, and
  /// after a return moves `gives` values back. If the stub declines, all stays as it was.
  int32_t takes;
  int32_t gives;
};

/// A function was compiled from the cells from `begin` up to `end`.
struct CodeSpan {
  int32_t begin;
  int32_t end;
  int32_t function;
};

struct CallEdge {
  int32_t callee;
  int32_t caller;
};

/// Frames are paid for in units. A unit covers one return address, one value of the data stack and
/// this many bytes of the native stack.
constexpr int nativeBytesPerUnit = 128;

} // namespace attort

extern "C" {

// The program defines these.
extern const int32_t atto_entry_count;
extern const attort::Entry atto_entries[]; // by address
/// A stub needs the gap at the cursor and the registers in atto_state_*. If it neither sets
/// atto_returned (with the registers stored back, and the cursor at the gap) nor deoptimises, it
/// declined.
extern void (*const atto_entry_stubs[])();
/// A change to a watched cell invalidates each function compiled from it, and all that call those.
extern const int32_t atto_function_count;
extern const int32_t atto_span_count;
extern const attort::CodeSpan atto_spans[];
extern const int32_t atto_call_count;
extern const attort::CallEdge atto_calls[]; // by callee
extern const int32_t atto_watched_count;
extern const uint8_t atto_watched[]; // by address
extern const int32_t atto_variable_count;
extern const attort::Variable atto_variables[];
extern int32_t atto_int_variables[];
extern float atto_single_variables[];
extern double atto_double_variables[];
/// The speculative tier uses atto_stack_ints in place of atto_stack_values. It then sees only the
/// top of the stack, and atto_stack_count and atto_stack_room count from there.
extern const int32_t atto_stack_holds_ints;
/// The units that calls may use without counting them.
extern const int32_t atto_frame_reserve;

// The runtime defines these.
extern int32_t *atto_cell_ints; // no array moves while compiled code runs
extern float *atto_cell_singles;
extern double *atto_cell_doubles;
extern uint8_t *atto_cell_tags;
extern int32_t atto_cell_count;
extern int64_t atto_cell_epoch;   // it rises whenever a change of tag may forbid an access
extern double *atto_stack_values; // those below the gap
extern int64_t *atto_stack_ints;
extern int32_t atto_stack_count;
extern int32_t atto_stack_room; // compiled code deoptimises sooner than let the count pass this
extern int32_t atto_state_ints[attort::maxStateRegisters];
extern double atto_state_numbers[attort::maxStateRegisters];
extern int32_t atto_frame_ints[attort::maxFrameItems];
extern double atto_frame_numbers[attort::maxFrameItems];
/// The units that recursion may use, beyond the reserve, before it must deoptimise. The runtime
/// sets it and atto_stack_room so low that only the interpreter ever meets the limit of a stack.
extern int32_t atto_frame_budget;
extern int32_t atto_returned;
}
