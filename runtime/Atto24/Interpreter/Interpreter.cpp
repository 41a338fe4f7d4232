// Runs one instruction straight from its cells, whatever they hold.
//
// Compiled code and threaded code are faster ways to do the usual cases. Each hands anything else
// to this file, so errors, traps and the ends of threads are written only here.

#include "Atto24/Interpreter/Interpreter.h"

#include "Atto24/Bridge/Speculation.h"
#include "Atto24/Bridge/Statistics.h"
#include "Atto24/Debugger/Inspect.h"
#include "Atto24/Debugger/SourceMap.h"
#include "Atto24/Interpreter/CallDispatch.h"
#include "Atto24/State/Interrupts.h"
#include "Atto24/State/Thread.h"
#include "Common/Exit.h"
#include "abi/Program.h"

namespace attort::atto24 {
namespace {

/// An instruction whose cells are all in memory. While it runs, the thread's ip is already past it.
class Instruction {
public:
  Instruction(Thread &thread, int32_t address)
      : thread(thread), regs(thread.regs), memory(thread.memory), address(address) {}

  bool run(Opcode opcode);

private:
  double value(int operand) const { return thread.operand(address + operand); }

  void store(int operand, double result) {
    if (const RegisterInfo *info = thread.registerAt(address + operand))
      regs.set(info->reg, result);
  }

  template <Opcode Which> bool setA() {
    regs.integer(Register::A) = intResult<Which>(value(1), value(2));
    return true;
  }

  template <Opcode Which> bool setF() {
    regs.number(Register::F) = floatResult<Which>(value(1), value(2));
    return true;
  }

  bool isIntOperand(int operand) const;
  bool multiply();
  bool jump();
  bool read();
  bool write();
  bool pop();

  Thread &thread;
  Registers &regs;
  Memory &memory;
  int32_t address;
};

bool Instruction::isIntOperand(int operand) const {
  if (const RegisterInfo *info = thread.registerAt(address + operand))
    return info->type == RegisterType::Int;
  return std::trunc(value(operand)) == value(operand);
}

bool Instruction::multiply() {
  if (!isIntOperand(1) || !isIntOperand(2))
    return setA<Opcode::Mul>();
  regs.integer(Register::A) = intResult<Opcode::Mul>(toInt(value(1)), toInt(value(2)));
  return true;
}

/// `jmp` and `call`, which a kernel can use to pre-empt its guests.
bool Instruction::jump() {
  thread.ip = toAddress(value(1));
  if (memory.contains(thread.ip))
    raiseInGuest(jumpInterrupt);
  return true;
}

bool Instruction::read() {
  int32_t source = toAddress(value(1));
  if (!memory.contains(source))
    return fail("cannot read address %s: memory has %d cells", spell(value(1)).data(),
                memory.size());
  // Speculative code may have come here for an int that some loop had converted.
  if (memory.ints[source] == notAnInt)
    memory.convert(source, CellKind::Int);
  store(2, memory.get(source));
  return true;
}

bool Instruction::write() {
  int32_t target = toAddress(value(2));
  if (!memory.contains(target))
    return fail("cannot write to address %s: memory has %d cells", spell(value(2)).data(),
                memory.size());
  return memory.write(target, value(1));
}

bool Instruction::pop() {
  int32_t &cursor = regs.integer(Register::SBP);
  if (dataStack.size() == 0)
    return fail("cannot pop: the data stack is empty");
  if (cursor == 0 || !dataStack.seek(cursor))
    return fail("cannot pop: %%SBP is %d, and the data stack's length is %d", cursor,
                dataStack.size());
  --cursor;
  store(1, DataStack::popBelow());
  return true;
}

bool Instruction::run(Opcode opcode) {
  using enum Opcode;
  switch (opcode) {
  case Nop:
  case Bp:
    return true;
  case Add:
    return setA<Add>();
  case Sub:
    return setA<Sub>();
  case Mul:
    return multiply();
  case And:
    return setA<And>();
  case Or:
    return setA<Or>();
  case Xor:
    return setA<Xor>();
  case Not:
    regs.integer(Register::A) = ~toInt(value(1));
    return true;
  case AddF:
    return setF<AddF>();
  case SubF:
    return setF<SubF>();
  case MulF:
    return setF<MulF>();
  case Div:
    return setF<Div>();
  case Mod:
    return setF<Mod>();
  case Inc:
  case Dec:
    store(1, stepped(value(1), opcode == Inc ? 1 : -1));
    return true;
  case Cp:
  case Mov:
    store(2, value(1));
    if (opcode == Mov)
      store(1, 0);
    return true;
  case Read:
    return read();
  case Write:
    return write();
  case Push:
    return thread.push(value(1));
  case Pop:
    return pop();
  case Cmp:
    regs.setFlags(compare(value(1), value(2)));
    return true;
  case Jmp:
    return jump();
  case Jz:
  case Jnz:
  case Jlt:
  case Jg:
    if (isTaken(opcode, regs.flags()))
      thread.ip = toAddress(value(1));
    return true;
  case Call:
    return thread.pushReturn(thread.ip) && jump();
  case Ret:
    if (thread.returns.empty())
      return fail("'ret' with no call to return from");
    thread.ip = thread.returns.pop();
    return true;
  case SetErrAddr:
    thread.errorHandler = toInt(value(1));
    return true;
  case Sys:
    thread.ip = address;
    return makeCall(thread, toInt(value(1)));
  case Int:
    return interrupts.raise(toInt(value(1)));
  case Exit:
    if (thread.id == 0)
      exitProgram();
    atto24_gfx_free();
    switchTo(mainThread);
    return true;
  }
  __builtin_unreachable();
}

bool trap(Thread &thread) {
  if (thread.errorHandler == 0 || !dataStack.widenGap())
    return false;
  if (int32_t &cursor = thread.regs.integer(Register::SBP); !dataStack.seek(cursor))
    cursor = dataStack.size();
  if (!thread.push(thread.ip))
    return false;
  thread.ip = thread.errorHandler;
  return true;
}

} // namespace

void raiseError(Thread &thread) {
  ++thread.detours;
  if (thread.id == 0)
    noteError(thread.ip);
  if (trap(thread))
    return;
  if (thread.id == 0) {
    SourcePlace place = placeOf(thread.ip);
    fatalErrorAt(place.file, place.line, "%s (instruction at address %d)", failureMessage(),
                 thread.ip);
  }
  reportError(atto_source_name, 0, "%s (instruction at address %d of thread %d)", failureMessage(),
              thread.ip, thread.id);
  switchTo(mainThread);
}

Stepped step() {
  Thread &thread = running();
  int32_t address = thread.ip;
  if (!thread.memory.contains(address))
    exitProgram();
  ++thread.detours;
  ++statistics.interpreted;

  const OpcodeInfo *info = decodeOpcode(thread.memory.get(address));
  if (!info) {
    fail("%s is not an opcode", spell(thread.memory.get(address)).data());
  } else if (auto cells = static_cast<int32_t>(info->operands.size());
             thread.hasOperands(address + 1, cells)) {
    thread.ip = address + 1 + cells;
    if (Instruction(thread, address).run(info->opcode))
      return info->opcode == Opcode::Bp ? Stepped::OverBreakpoint : Stepped::Normally;
  }
  thread.ip = address;
  raiseError(thread);
  return Stepped::Normally;
}

} // namespace attort::atto24
