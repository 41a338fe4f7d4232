// Reads the instruction at an address of an image, as the machine would if no cell had changed.
#pragma once

#include "Image/Image.h"

#include "abi/Atto24.h"
#include "abi/Atto24Calls.h"

#include "llvm/ADT/ArrayRef.h"

#include <optional>

namespace attoc::atto24 {

using attort::atto24::CallInfo;
using attort::atto24::CallOperand;
using attort::atto24::Opcode;
using attort::atto24::OpcodeInfo;
using attort::atto24::RegisterInfo;

/// What an instruction does with an operand cell, by the letters of Atto24Opcodes.def.
enum class Role : char { Value = 'v', Result = 'r', Target = 't' };

struct Decoded {
  Address address;
  const OpcodeInfo *info;
  /// The cells after the opcode. Those of `sys` start with the call's number.
  llvm::ArrayRef<double> operands;
  /// Of a `sys` whose number is a constant, and a known one.
  const CallInfo *call = nullptr;
  /// False for a `sys` whose number, or the count of whose list, is in a register, and for one that
  /// can only fail. More cells may belong to it than `operands` has.
  bool hasKnownLength = true;

  Opcode opcode() const { return info->opcode; }
  Address addressOf(size_t operand) const { return address + 1 + operand; }
  /// Where the next instruction starts.
  Address end() const { return addressOf(operands.size()); }
  Role roleOf(size_t operand) const;

  bool isCallOf(attort::atto24::Call which) const {
    return call == &attort::atto24::calls[static_cast<size_t>(which)];
  }
  /// It may read or set any register, or go on in another thread.
  bool usesWholeMachine() const;
  /// It is a jump of any kind, or a call.
  bool hasTarget() const { return info->operands == "t"; }
  /// Where it leads, if that is a constant address.
  std::optional<Address> target() const;
  /// It is not `jmp`, `ret` or `exit`.
  bool fallsThrough() const;
};

/// Gives nothing if the cell is no opcode, or if the instruction does not end within the image.
std::optional<Decoded> decode(const Image &image, Address address);

inline bool isRegister(double cell) { return attort::atto24::decodeRegister(cell) != nullptr; }

/// The register that an arithmetic instruction leaves its result in; null for any other.
const RegisterInfo *resultOf(Opcode opcode);

/// The call that a cell after `sys` names, if it is a constant and a known one.
const CallInfo *callNamedBy(double cell);

/// How many cells follow the call's number, judged by those that do. Gives nothing if that depends
/// on a list's count which is not among them, is in a register or is negative.
std::optional<size_t> cellCountOf(const CallInfo &call, llvm::ArrayRef<double> cells);

/// The address that a cell gives, if it is a constant and some memory could hold that address.
std::optional<Address> constantAddress(double cell);

} // namespace attoc::atto24
