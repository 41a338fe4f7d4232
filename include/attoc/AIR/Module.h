// AIR, the intermediate form that all dialects share: a machine's registers and memories, and
// functions of blocks of instructions that work on them. It is all plain data, in vectors that
// typed indices refer to. docs/air.md describes the text form.
#pragma once

#include "attoc/AIR/Value.h"
#include "attoc/Support/Position.h"

#include "abi/Bridge.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringMap.h"

#include <optional>
#include <string>
#include <vector>

namespace attoc::air {

enum class Op : uint8_t {
#define AIR_OP(name, ...) name,
#include "attoc/AIR/Ops.def"
};

enum class Symbol : uint8_t { None, Register, Registers, Memory, Function, Extern };
enum class Effect : uint8_t { Pure, Reads, Writes, Ends };

const char *spelling(Op op);
Symbol symbolOf(Op op);
Effect effectOf(Op op);

using attort::CellKind;
using attort::DeoptReason;

/// What a cell access expects to find. It is right for any cell, and quick for that kind.
enum class CellHint : uint8_t {
  Int,
  Single,
  Double,
  OnlyInt, ///< Speculation: any other kind takes the exit.
};

constexpr CellKind kindOf(CellHint hint) {
  return hint == CellHint::OnlyInt ? CellKind::Int : static_cast<CellKind>(hint);
}
constexpr Type typeOf(CellKind kind) {
  return kind == CellKind::Int ? Type::I32 : kind == CellKind::Single ? Type::F32 : Type::F64;
}

enum class BlockId : uint32_t { First = 0 };
enum class FunctionId : uint32_t {};
enum class MemoryId : uint32_t {};
enum class ExternId : uint32_t {};

template <typename Id> constexpr uint32_t indexOf(Id id) { return static_cast<uint32_t>(id); }

/// A vector that only its own kind of id indexes.
template <typename Id, typename T> class Table : public std::vector<T> {
  using Base = std::vector<T>;

public:
  using Base::Base;

  decltype(auto) operator[](Id id) { return Base::operator[](static_cast<uint32_t>(id)); }
  decltype(auto) operator[](Id id) const { return Base::operator[](static_cast<uint32_t>(id)); }

  Id add(T item) {
    this->push_back(std::move(item));
    return static_cast<Id>(this->size() - 1);
  }

  /// The ids that exist now, so the table may grow during the loop.
  auto ids() const {
    struct Counter {
      uint32_t next;
      Id operator*() const { return static_cast<Id>(next); }
      void operator++() { ++next; }
      bool operator==(const Counter &) const = default;
    };
    return llvm::make_range(Counter{0}, Counter{static_cast<uint32_t>(this->size())});
  }
};

/// A register of the module, which calls share, or a local one, which each call has afresh.
struct RegisterId {
  uint32_t index : 31 = 0;
  uint32_t isLocal : 1 = false;

  bool operator==(const RegisterId &) const = default;
};

/// Starts as 0.
struct Register {
  enum class Role : uint8_t {
    Hidden,   ///< The compiler's own.
    Named,    ///< The program's: a debugger shows it.
    State,    ///< The same, and shared with the interpreter. These come first in a module.
    Cursor,   ///< The same, and the data stack's cursor.
    Argument, ///< Carries a value of the data stack into a call or out of it.
    Budget,   ///< What is left for recursion to use (abi/Bridge.h).
  };

  std::string name;
  Type type = Type::Void;
  Role role = Role::Hidden;
  bool isUnsigned = false; ///< How a debugger shows it.
};

/// An array. Different memories never overlap.
struct Memory {
  enum class Storage : uint8_t {
    Private,  ///< The module's own.
    Constant, ///< The same, and never stored to.
    Exported, ///< The module's, and the runtime knows it by name.
    External, ///< The runtime's.
    Indirect, ///< Behind a pointer of the runtime's, which any runtime call may change.
  };

  std::string name;
  Type element = Type::Void;
  uint64_t size = 0;
  Storage storage = Storage::Private;
  std::string bytes = {};                 ///< The first elements, little-endian; the rest are 0.
  std::vector<FunctionId> functions = {}; ///< The elements of a Ptr memory.
  /// The elements that a debugger shows as variables, and their names.
  std::vector<std::pair<uint64_t, std::string>> variables = {};
  bool isUnsigned = false; ///< How it shows them.
  bool isNamed = false;    ///< It shows the whole array too.
};

/// A function of the runtime.
struct Extern {
  enum class Behaviour : uint8_t {
    Pure,  ///< Its result depends on its arguments alone.
    Reads, ///< It depends on memory too, and has no effect.
    Quiet, ///< It writes nothing that compiled code reads.
    Any,   ///< It may write the runtime's memories, and those whose address it is given.
    NoReturn,
  };

  std::string name;
  Type result = Type::Void;
  llvm::SmallVector<Type, 4> parameters;
  Behaviour behaviour = Behaviour::Any;
};

/// Where an instruction comes from.
struct Location {
  Position position = {};
  uint32_t address = 0; ///< Of the machine's instruction, in a module that has a Machine.

  bool operator==(const Location &) const = default;
};

struct Instruction {
  Op op;
  Value result = {};
  llvm::SmallVector<Value, 2> operands = {};
  llvm::SmallVector<BlockId, 2> targets = {};
  llvm::SmallVector<RegisterId, 1> registers = {};
  uint32_t symbol = 0; ///< The memory, function or extern; or the hint, or the reason.
  Location location = {};

  RegisterId reg() const { return registers.front(); }
  MemoryId memory() const { return static_cast<MemoryId>(symbol); }
  FunctionId callee() const { return static_cast<FunctionId>(symbol); }
  ExternId external() const { return static_cast<ExternId>(symbol); }
  CellHint hint() const { return static_cast<CellHint>(symbol); }
  DeoptReason reason() const { return static_cast<DeoptReason>(symbol); }
  bool accessesCell() const { return op == Op::CellLoad || op == Op::CellStore; }
};

/// The machine's cells from `begin` up to `end`.
struct Span {
  uint32_t begin = 0;
  uint32_t end = 0;
};

/// Entered only at the top. Side exits may end it before its terminator.
struct Block {
  std::string name; ///< For people; it need not be unique.
  std::vector<Instruction> instructions = {};
  uint32_t valueCount = 0;
  Span span = {};       ///< The cells that it was compiled from.
  bool isEntry = false; ///< The interpreter may come here, though no block does.
};

/// The module registers that a call copies in and out. Without one, all of them are.
struct Signature {
  std::vector<RegisterId> inputs;
  std::vector<RegisterId> outputs;
};

/// How many values a function takes off the data stack, and how many it gives in their place.
struct StackEffect {
  uint32_t takes = 0;
  uint32_t gives = 0;

  bool operator==(const StackEffect &) const = default;
};

struct Function {
  enum class Kind : uint8_t {
    Routine, ///< Compiled code calls it.
    Main,    ///< The runtime calls it once, and the program ends when it returns.
    Osr,     ///< For on-stack replacement: the interpreter enters it, and it ends by deoptimising.
    Stub,    ///< The interpreter calls it, with the machine's state in memory.
    Region,  ///< It was cut out of a large function, which calls it.
  };

  std::string name; ///< For people; it need not be unique.
  Kind kind = Kind::Routine;
  Position position = {};
  Table<BlockId, Block> blocks = {}; ///< It starts at the first.
  std::vector<Register> locals = {};
  std::optional<Signature> signature = {};
  StackEffect stackEffect = {};
  bool isSpeculative = false; ///< It is of that tier (abi/Bridge.h), as are all that it calls.
  /// Its `ret` is not the machine's, so the interpreter cannot enter it.
  bool isCalledByHand = false;
  bool isCold = false; ///< It is not worth optimising.

  BlockId addBlock(std::string name) { return blocks.add({std::move(name)}); }
  RegisterId addLocal(Register reg);
  size_t instructionCount() const;
  bool contains(Op op) const;
};

/// In a module with a machine: the address at which a function starts.
inline uint32_t entryAddress(const Function &function) { return function.blocks[{}].span.begin; }

/// A row of cells that the program starts with and uses as data.
struct DataObject {
  Span span;
  CellKind kind = CellKind::Int; ///< The widest that its first values need.
  bool isVariable = false;       ///< It is one cell, which no pointer seems to reach.
};

/// What the passes must know of a machine that an interpreter can take over.
struct Machine {
  uint32_t cellCount = 0;            ///< Its memory is never smaller.
  std::vector<Span> watched = {};    ///< The cells that compiled code takes as fixed, in order.
  std::vector<DataObject> data = {}; ///< In order.
  /// By address, a bit for each register that speculative code need not hand over there.
  std::vector<uint32_t> deadRegisters = {};
};

struct Module {
  std::vector<std::string> files; ///< By FileId, as run-time errors name them.
  std::vector<Register> registers;
  Table<MemoryId, Memory> memories;
  Table<ExternId, Extern> externs;
  Table<FunctionId, Function> functions;
  std::optional<Machine> machine;

  RegisterId addRegister(Register reg);
  const Register &registerOf(const Function &function, RegisterId id) const {
    return id.isLocal ? function.locals[id.index] : registers[id.index];
  }

  /// These give the same id when asked again.
  MemoryId text(llvm::StringRef text); ///< Constant bytes, and a 0 after them.
  MemoryId external(llvm::StringRef name, Type element,
                    Memory::Storage storage = Memory::Storage::External);
  ExternId declare(const Extern &function);

  /// Makes an array of integers that the runtime knows by name.
  MemoryId exportInts(llvm::StringRef name, llvm::ArrayRef<int32_t> values);

private:
  llvm::StringMap<MemoryId> texts;
  llvm::StringMap<MemoryId> externalMemories;
};

} // namespace attoc::air
