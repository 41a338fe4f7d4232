// One machine: the program itself, which is thread 0, or a guest that it made.
#pragma once

#include "Atto24/Interpreter/ThreadedCode.h"
#include "Atto24/Library/Calls.h"
#include "Atto24/State/Arithmetic.h"
#include "Atto24/State/DataStack.h"

namespace attort::atto24 {

/// Laid out as atto_state_ints and atto_state_numbers are: a register has a place in one array.
struct Registers {
  std::array<int32_t, maxStateRegisters> ints = {};
  std::array<double, static_cast<size_t>(Register::J) + 1> numbers = {};

  int32_t &integer(Register reg) { return ints[static_cast<size_t>(reg)]; }
  int32_t integer(Register reg) const { return ints[static_cast<size_t>(reg)]; }
  double &number(Register reg) { return numbers[static_cast<size_t>(reg)]; }
  double number(Register reg) const { return numbers[static_cast<size_t>(reg)]; }

  static RegisterType typeOf(Register reg) {
    return reg < Register::Z ? registers[static_cast<size_t>(reg)].type : RegisterType::Int;
  }

  double get(Register reg) const {
    if (reg == Register::SP)
      return dataStack.size();
    return typeOf(reg) == RegisterType::Int ? integer(reg) : number(reg);
  }

  /// Converts by the register's type. Nothing reads the place of %SP, so a store there is dropped.
  template <typename T> void set(Register reg, T value) {
    if (typeOf(reg) == RegisterType::Int)
      integer(reg) = toInt(value);
    else
      number(reg) = typeOf(reg) == RegisterType::Float ? roundToFloat(value) : value;
  }

  Flags flags() const { return {integer(Register::Z) != 0, integer(Register::N) != 0}; }
  void setFlags(Flags flags) {
    integer(Register::Z) = flags.zero;
    integer(Register::N) = flags.negative;
  }
};

struct Thread : Belongings {
  static constexpr size_t returnLimit = size_t{1} << 22;

  /// With an image of that many cells, which the caller fills in, and the spare NaNs after them.
  [[nodiscard]] bool create(int32_t threadId, int32_t imageCells);
  void release();

  /// The value of the operand in a cell.
  double operand(int32_t address) const;
  int32_t intOperand(int32_t address) const;
  /// The register that a cell names, if any.
  const RegisterInfo *registerAt(int32_t address) const {
    return memory.ints[address] == notAnInt ? decodeRegister(memory.get(address)) : nullptr;
  }

  /// Each fails with a message, having changed nothing.
  [[nodiscard]] bool hasOperands(int32_t address, int64_t cells) const {
    return memory.contains(address, cells) || fail("an operand lies past the end of memory");
  }
  [[nodiscard]] bool push(double value);
  [[nodiscard]] bool pushReturn(int32_t address);

  Registers regs;
  int32_t id = 0;
  int32_t ip = 0; ///< Threaded code brings it up to date only when it stops or makes a call.
  int32_t errorHandler = 0;
  Vector<int32_t> returns;
  ThreadedCode code;

  // What the interpreter has done, from which CompiledCode.cpp tells when entering is a waste.
  uint32_t jumps = 0;
  uint32_t detours = 0; ///< Instructions of the kinds that compiled code deoptimises for.
};

extern Thread mainThread;

inline Thread &running() { return static_cast<Thread &>(*caller); }
inline void switchTo(Thread &thread) { caller = &thread; }

/// The guests that exist, by rising id.
extern Vector<Thread *> guests;

Thread *searchForThread(int32_t id);

/// Null if there is no such thread.
inline Thread *findThread(int32_t id) {
  // Until one is removed, a guest's place follows from its id.
  if (size_t place = static_cast<uint32_t>(id) - 1;
      place < guests.size() && guests[place]->id == id)
    return guests[place];
  return id == 0 ? &mainThread : searchForThread(id);
}

} // namespace attort::atto24
