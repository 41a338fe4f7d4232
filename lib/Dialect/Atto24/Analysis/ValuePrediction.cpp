#include "Analysis/ValuePrediction.h"

using namespace attort::atto24;

namespace attoc::atto24 {

using Kind = Prediction::Kind;

Prediction ValuePredictor::of(double operand) const {
  if (const RegisterInfo *info = decodeRegister(operand))
    return predictions[static_cast<size_t>(info->reg)];
  std::optional<Address> address = constantAddress(operand);
  return address ? Prediction{Kind::Constant, *address} : Prediction();
}

void ValuePredictor::store(double operand, Prediction prediction) {
  if (const RegisterInfo *info = decodeRegister(operand))
    predictions[static_cast<size_t>(info->reg)] = prediction;
}

Prediction ValuePredictor::sum(double left, double right, bool subtracts) const {
  Prediction a = of(left);
  Prediction b = of(right);
  // A register that started as a constant is likelier an index that a loop has moved since.
  bool isLiteral = !decodeRegister(left);
  if (a.kind == Kind::Constant && b.kind == Kind::Constant && !decodeRegister(right))
    return {Kind::Constant, subtracts ? a.address - b.address : a.address + b.address};
  if (subtracts)
    return a.kind == Kind::IntoTable ? a : Prediction();
  if (a.kind == Kind::IntoTable || b.kind == Kind::IntoTable)
    return a.kind == Kind::IntoTable && !isLiteral ? a : b;
  Prediction base = isLiteral || b.kind != Kind::Constant ? a : b;
  return base.kind == Kind::Constant ? Prediction{Kind::IntoTable, base.address} : Prediction();
}

void ValuePredictor::step(const Decoded &instruction) {
  llvm::ArrayRef<double> operands = instruction.operands;
  Prediction &accumulator = predictions[static_cast<size_t>(Register::A)];
  switch (Opcode opcode = instruction.opcode()) {
  case Opcode::Add:
  case Opcode::Sub:
    accumulator = sum(operands[0], operands[1], opcode == Opcode::Sub);
    break;
  case Opcode::Mul:
  case Opcode::And:
  case Opcode::Or:
  case Opcode::Xor:
  case Opcode::Not:
    accumulator = {};
    break;
  case Opcode::Cp:
  case Opcode::Mov:
    store(operands[1], of(operands[0]));
    if (opcode == Opcode::Mov)
      store(operands[0], {});
    break;
  case Opcode::Inc:
  case Opcode::Dec:
    store(operands[0], sum(operands[0], 1, opcode == Opcode::Dec));
    break;
  case Opcode::Read: {
    Prediction source = of(operands[0]);
    store(operands[1], source.kind == Kind::IntoTable ? Prediction{Kind::FromTable, source.address}
                                                      : Prediction());
    break;
  }
  case Opcode::Pop:
    store(operands[0], {Kind::Popped});
    break;
  case Opcode::Call:
    predictions = {};
    break;
  default:
    for (size_t index = 0; index < operands.size(); ++index)
      if (instruction.roleOf(index) == Role::Result)
        store(operands[index], {});
  }
}

} // namespace attoc::atto24
