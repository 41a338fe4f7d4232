// The vocabulary of Atto24Calls.def, and that table as an array.
//
// A call's function takes a parameter for each operand, in order, and gives an int32_t: 1 if it did
// its work, or 0 if it failed and changed nothing. Compiled code then deoptimises, and the
// interpreter makes the call again and raises the error. A call from compiled code that would
// change a watched cell fails in the same way. Results are stored to their registers in order.
#pragma once

#include <array>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <string_view>

namespace attort::atto24 {

enum class CallKind : uint8_t {
  Pure,  ///< Its function is instead `double f(double...)`, which gives the one result.
  Query, ///< Its function gives its one int result, or noAnswer. It changes no cell or pixel.
  Quiet, ///< It never fails, has no result and changes no cell or pixel.
  QuietOrFails, ///< The same, but it may fail.
  Any,
  Machine, ///< It reads or sets a thread's whole state, so only the interpreter makes it.
};

constexpr int64_t noAnswer = INT64_MIN;

/// The cells of an array's record. Its body is a length and then the elements. That of a static
/// array starts at Body, and a dynamic one has its address there.
enum ArrayField : uint8_t { IsDynamic, Capacity, Body };
/// The note of an array's record (Cells.h) has the address of element 0, and the capacity from this
/// bit up. The whole body is in memory.
constexpr int arrayCapacityShift = 32;

enum class CallOperand : uint8_t {
  Int,          ///< A cell; int32_t.
  Number,       ///< A cell; double.
  IntResult,    ///< A cell that names a register; int32_t &.
  NumberResult, ///< The same; double &.
  NumberList,   ///< A cell with a count, then that many cells. Only the interpreter passes these.
  SetsA,        ///< No cell; int32_t &, stored to %A.
  UpdatesA,     ///< The same, and it holds %A before the call.
  UpdatesF,     ///< The same for %F; double &.
};

constexpr bool takesCell(CallOperand operand) { return operand < CallOperand::SetsA; }

struct CallInfo {
  constexpr CallInfo(std::string_view name, std::string_view function, CallKind kind,
                     std::initializer_list<CallOperand> list)
      : name(name), function(function), kind(kind) {
    for (CallOperand operand : list) {
      storage[operandCount++] = operand;
      cellCount += takesCell(operand);
    }
  }

  constexpr std::span<const CallOperand> operands() const { return {storage.data(), operandCount}; }

  std::string_view name;
  std::string_view function;
  CallKind kind;
  uint8_t cellCount = 0; ///< After the call's number, without the items of a list.

private:
  uint8_t operandCount = 0;
  std::array<CallOperand, 7> storage = {};
};

enum class Call : uint8_t {
#define ATTO24_CALL(number, name, function, ...) function = (number),
#include "abi/Atto24Calls.def"
};

/// By number.
inline constexpr auto calls = [] {
  using enum CallOperand;
  return std::to_array<CallInfo>({
#define ATTO24_CALL(number, name, function, kind, ...)                                             \
  {name, "atto24_" #function, CallKind::kind, {__VA_ARGS__}},
#include "abi/Atto24Calls.def"
  });
}();

} // namespace attort::atto24
