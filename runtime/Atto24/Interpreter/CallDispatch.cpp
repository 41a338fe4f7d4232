// Each row of abi/Atto24Calls.def becomes a function that reads the call's operands from their
// cells, calls its C++ function, and stores its results. Rows of one shape share most of the code.

#include "Atto24/Interpreter/CallDispatch.h"

#include "Atto24/Bridge/Invalidation.h"
#include "Atto24/State/Thread.h"

#include <tuple>

namespace attort::atto24 {
namespace {

using enum CallOperand;

template <typename T>
[[gnu::noinline]] void storeResult(Thread &thread, const RegisterInfo &info, T value) {
  thread.regs.set(info.reg, value);
}

/// One operand on its way through a call. Making it consumes its cell, if it has one.
template <CallOperand Kind> struct Argument {
  static constexpr bool isInt =
      Kind == Int || Kind == IntResult || Kind == SetsA || Kind == UpdatesA;

  Argument(const Thread &thread, int32_t &cell) {
    if constexpr (Kind == Int)
      value = thread.intOperand(cell++);
    else if constexpr (Kind == Number)
      value = thread.operand(cell++);
    else if constexpr (takesCell(Kind))
      result = thread.registerAt(cell++);
    else {
      result = &registers[static_cast<size_t>(isInt ? Register::A : Register::F)];
      value = thread.regs.get(result->reg);
    }
  }

  void store(Thread &thread) const {
    if (result)
      storeResult(thread, *result, value);
  }

  std::conditional_t<isInt, int32_t, double> value = 0;
  const RegisterInfo *result = nullptr;
};

template <typename... Values> bool call(int32_t (*function)(Values...), auto &...values) {
  return function(values...) != 0;
}

bool answer(int64_t given, int32_t &result) {
  result = static_cast<int32_t>(given);
  return given != noAnswer;
}

bool call(int64_t (*function)(int32_t), int32_t x, int32_t &result) {
  return answer(function(x), result);
}

bool call(int64_t (*function)(int32_t, int32_t), int32_t x, int32_t y, int32_t &result) {
  return answer(function(x, y), result);
}

bool call(double (*function)(double), double x, double &result) {
  result = function(x);
  return true;
}

bool call(double (*function)(double, double), double x, double y, double &result) {
  result = function(x, y);
  return true;
}

/// While a call's function runs, the ip is already past its instruction.
template <CallOperand... Kinds> struct Shape {
  template <typename Function>
  [[gnu::noinline]] static bool make(Thread &thread, Function *function) {
    if (!thread.hasOperands(thread.ip, (0 + ... + takesCell(Kinds))))
      return false;
    // Braces evaluate from left to right.
    std::tuple<Argument<Kinds>...> arguments{Argument<Kinds>(thread, thread.ip)...};
    return std::apply(
        [&](auto &...each) {
          if (!call(function, each.value...))
            return false;
          (each.store(thread), ...);
          return true;
        },
        arguments);
  }
};

template <> struct Shape<Int, NumberList> {
  template <typename Function> static bool make(Thread &thread, Function *function) {
    if (!thread.hasOperands(thread.ip, 2))
      return false;
    int32_t first = thread.intOperand(thread.ip++);
    int32_t count = thread.intOperand(thread.ip++);
    if (count < 0)
      return fail("the count is negative: %d", count);
    if (!thread.hasOperands(thread.ip, count))
      return false;
    static Vector<double> list;
    if (!list.resize(count))
      return failForLackOfMemory();
    for (double &item : list)
      item = thread.operand(thread.ip++);
    return function(first, {list.data(), list.size()}) != 0;
  }
};

constexpr bool (*makers[])(Thread &) = {
#define ATTO24_CALL(number, name, function, kind, ...)                                             \
  [](Thread &thread) {                                                                             \
    if (CallKind::kind == CallKind::Machine)                                                       \
      ++thread.detours;                                                                            \
    return Shape<__VA_ARGS__>::make(thread, atto24_##function);                                    \
  },
#include "abi/Atto24Calls.def"
};

/// All that is wanted of `calls` at run time, in a quarter of its size.
constexpr auto summaries = [] {
  std::array<CallSummary, calls.size()> rows = {};
  for (size_t number = 0; number < calls.size(); ++number)
    rows[number] = {calls[number].name.data(), calls[number].cellCount};
  return rows;
}();

} // namespace

const CallSummary *findCall(int32_t number) {
  return static_cast<uint32_t>(number) < summaries.size() ? &summaries[number] : nullptr;
}

bool makeCall(Thread &thread, int32_t number) {
  if (!findCall(number))
    return fail("there is no system call %d", number);
  int32_t address = thread.ip;
  thread.ip += 2;
  bool done = makers[number](thread);
  invalidateChangedCode();
  if (done) [[likely]]
    return true;
  thread.ip = address;
  return fail("%s: %s", findCall(number)->name, failureMessage());
}

} // namespace attort::atto24
