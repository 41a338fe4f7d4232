#include "Analysis/DeadRegisters.h"

#include "attoc/Analysis/Graph.h"

#include <set>

using namespace attort::atto24;

namespace attoc::atto24 {

namespace {

using Registers = uint32_t;

constexpr Registers bitOf(Register reg) { return 1U << static_cast<unsigned>(reg); }
constexpr Registers all = (2 * bitOf(Register::N)) - 1;

/// A node of the flow graph. The default may look at anything.
struct Step {
  Registers uses = all;
  Registers sets = 0;
  bool mayFail = false;
};

class Finder {
public:
  Finder(const Image &image, const Code &code)
      : image(image), code(code), steps(code.compiled.size() + 1), successors(steps.size()),
        errorNode(code.compiled.size()) {}

  DeadRegisters run() {
    steps[errorNode].uses = 0;
    for (unsigned address : code.compiled.set_bits())
      add(decode(image, address).value());
    for (Address handler : handlers)
      follow(errorNode, handler);

    std::vector<Registers> sets = solve();
    sets.pop_back();
    for (Registers &set : sets)
      set ^= all;
    return {std::move(sets), {handlers.begin(), handlers.end()}};
  }

private:
  std::vector<Registers> solve() const {
    air::Graph predecessors = air::reversed(successors);
    std::vector<Registers> live(steps.size());
    std::vector<uint32_t> waiting;
    auto extend = [&](uint32_t node, Registers more) {
      if ((more & ~live[node]) != 0)
        waiting.push_back(node);
      live[node] |= more;
    };
    for (uint32_t node = 0; node < steps.size(); ++node)
      extend(node, steps[node].uses);
    while (!waiting.empty()) {
      uint32_t node = waiting.back();
      waiting.pop_back();
      // An instruction that fails sets nothing.
      for (uint32_t before : predecessors[node])
        extend(before, node == errorNode ? live[node] : live[node] & ~steps[before].sets);
    }
    return live;
  }

  void follow(Address from, std::optional<Address> to) {
    if (to && *to < errorNode)
      successors[from].push_back(*to);
    else
      steps[from].uses = all;
  }

  std::optional<Address> constantIn(const Decoded &instruction, size_t operand) const {
    return code.changeable[instruction.addressOf(operand)]
               ? std::nullopt
               : constantAddress(instruction.operands[operand]);
  }

  bool namesCell(const Decoded &instruction, size_t operand) const {
    std::optional<Address> cell = constantIn(instruction, operand);
    return cell && *cell < image.cells.size();
  }

  /// After a patch, any register may be looked at.
  bool mayPatchCode(const Decoded &instruction) const {
    if (instruction.opcode() == Opcode::Write)
      return !namesCell(instruction, 1) || !code.changeable[constantIn(instruction, 1).value()];
    return instruction.call && instruction.call->kind == CallKind::Any &&
           llvm::none_of(std::array{Call::array_get, Call::array_length, Call::gfx_read_vram,
                                    Call::gfx_write_vram},
                         [&](Call call) { return instruction.isCallOf(call); });
  }

  Step stepOf(const Decoded &instruction) const {
    using enum Opcode;
    Opcode opcode = instruction.opcode();
    if (opcode == Ret || mayPatchCode(instruction))
      return {};
    Step step = {0, 0, llvm::is_contained({Push, Pop, Call, Sys}, opcode)};
    step.mayFail |= opcode == Read && !namesCell(instruction, 0);
    for (auto [index, cell] : llvm::enumerate(instruction.operands)) {
      if (code.changeable[instruction.addressOf(index)])
        return {};
      const RegisterInfo *info = decodeRegister(cell);
      bool isResult = instruction.roleOf(index) == Role::Result && opcode != Inc && opcode != Dec;
      (isResult ? step.sets : step.uses) |= info ? bitOf(info->reg) : 0;
    }
    if (const RegisterInfo *result = resultOf(opcode))
      step.sets |= bitOf(result->reg);
    if (opcode == Cmp)
      step.sets |= bitOf(Register::Z) | bitOf(Register::N);
    if (opcode == Jz || opcode == Jnz)
      step.uses |= bitOf(Register::Z);
    if (opcode == Jlt || opcode == Jg)
      step.uses |= bitOf(Register::N);
    return step;
  }

  void add(const Decoded &instruction) {
    Address address = instruction.address;
    steps[address] = stepOf(instruction);
    if (steps[address].mayFail)
      successors[address].push_back(errorNode);
    if (instruction.hasTarget())
      follow(address, constantIn(instruction, 0));
    if (instruction.fallsThrough() && instruction.opcode() != Opcode::Call)
      follow(address, instruction.end());
    if (instruction.opcode() != Opcode::SetErrAddr)
      return;
    if (!namesCell(instruction, 0))
      steps[errorNode].uses = all;
    else if (Address handler = constantIn(instruction, 0).value(); handler != 0)
      handlers.insert(handler);
  }

  const Image &image;
  const Code &code;
  std::vector<Step> steps; ///< By address, and then one that stands for any error.
  air::Graph successors;
  Address errorNode;
  std::set<Address> handlers;
};

} // namespace

DeadRegisters findDeadRegisters(const Image &image, const Code &code) {
  return Finder(image, code).run();
}

} // namespace attoc::atto24
