// Follows control from address 0, and from the labels whose addresses the program takes. An image
// has no labels, so if it computes a jump, what looks like code after a jump is followed instead.
#include "Analysis/Discover.h"

#include "Analysis/ValuePrediction.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"

#include <cmath>
#include <map>
#include <set>

using namespace attort::atto24;

namespace attoc::atto24 {

namespace {

/// How far to look when judging whether some cells are code.
constexpr unsigned longestSample = 32;
/// In all, computed jumps have this many likely targets, and one more for each cell.
constexpr size_t spareTargets = 10'000;

bool needsInterpreter(const Decoded &instruction) {
  if (instruction.opcode() != Opcode::Sys)
    return instruction.opcode() == Opcode::Bp || instruction.opcode() == Opcode::Int;
  return !instruction.call || instruction.call->kind == CallKind::Machine ||
         llvm::is_contained(instruction.call->operands(), CallOperand::NumberList);
}

class Discovery {
public:
  explicit Discovery(const Image &image) : image(image), visited(size()), mentioned(size()) {
    for (llvm::BitVector *set : {&code.compiled, &code.leaders, &code.entries, &code.changeable})
      set->resize(size());
  }

  Code run() {
    reach(0);
    followAll();
    bool patchesJump =
        llvm::any_of(targetCells, [&](Address cell) { return code.changeable[cell]; });
    if (!image.labelUses.empty() || !computed.empty() || patchesJump || takesUnknownHandler)
      followTakenAddresses();
    // Instructions may overlap, so none is settled until all have said which cells change.
    for (unsigned address : visited.set_bits())
      noteDataOperands(address);
    for (unsigned address : visited.set_bits())
      settle(address);
    chooseTargets();
    return std::move(code);
  }

private:
  /// One more than the image's, for the address just after it.
  Address size() const { return image.cells.size() + 1; }

  void reach(Address address) {
    if (address < size() && !code.leaders[address]) {
      code.leaders.set(address);
      waiting.push_back(address);
    }
  }

  void expectInterpreterAt(Address address) {
    reach(address);
    if (address < size())
      code.entries.set(address);
  }

  void followAll() {
    while (!waiting.empty())
      if (Address start = waiting.pop_back_val(); !visited[start])
        follow(start);
  }

  void follow(Address address) {
    for (ValuePredictor predictions; !visited[address];) {
      visited.set(address);
      std::optional<Decoded> instruction = decode(image, address);
      if (!instruction || (isData(address) && !isPlausible(*instruction)))
        return skipStatement(address);
      note(*instruction, predictions);
      predictions.step(*instruction);
      if (!instruction->hasKnownLength)
        return skipStatement(address);
      address = instruction->end();
      if (!instruction->fallsThrough())
        return afterJumps.push_back(address);
      if (instruction->hasTarget())
        code.leaders.set(address);
    }
    code.leaders.set(address);
  }

  /// The interpreter will most likely come out at the next instruction of the source.
  void skipStatement(Address address) {
    const Statement *end = image.statements.data() + image.statements.size();
    for (const Statement *next = image.statementAt(address); next && next != end; ++next)
      if (next->begin > address && !next->isData)
        return expectInterpreterAt(next->begin);
  }

  void note(const Decoded &instruction, const ValuePredictor &predictions) {
    auto constant = [&](size_t operand, auto use) {
      Prediction prediction = predictions.of(instruction.operands[operand]);
      if (prediction.kind == Prediction::Kind::Constant && prediction.address < size())
        use(prediction.address);
      return prediction.kind == Prediction::Kind::Constant;
    };
    auto noteHandler = [&](size_t operand) {
      handlerCells.insert(instruction.addressOf(operand));
      takesUnknownHandler |=
          !constant(operand, [&](Address address) { expectInterpreterAt(address); });
    };

    if (std::optional<Address> target = instruction.target()) {
      // A loop is kept even if it seems that no branch goes to it: a patch may change that.
      *target <= instruction.address ? expectInterpreterAt(*target) : reach(*target);
      targetCells.insert(instruction.addressOf(0));
    }
    if (instruction.hasTarget() && isRegister(instruction.operands[0]))
      computed[instruction.address] = predictions.of(instruction.operands[0]);
    if (instruction.opcode() == Opcode::Write)
      constant(1, [&](Address address) { code.changeable.set(address); });
    if (instruction.opcode() == Opcode::Push)
      constant(0, [&](Address address) { pushed.insert(address); });
    if (instruction.opcode() == Opcode::SetErrAddr)
      noteHandler(0);
    if (instruction.call == &calls[static_cast<size_t>(Call::thread_set_interrupt)])
      noteHandler(2);
    if (instruction.opcode() == Opcode::Add)
      noteOperandAddress(instruction);
  }

  /// `add label, 2` names an operand, and there is only one reason to do that.
  void noteOperandAddress(const Decoded &add) {
    std::optional<Address> a = constantAddress(add.operands[0]);
    std::optional<Address> b = constantAddress(add.operands[1]);
    if (!a || !b || !(holdsLabel(add.addressOf(0)) || holdsLabel(add.addressOf(1))))
      return;
    if (const Statement *statement = image.statementAt(*a + *b);
        statement && statement->begin != *a + *b && !isRegister(image.cells[*a + *b]))
      code.changeable.set(*a + *b);
  }

  bool holdsLabel(Address cell) const { return llvm::binary_search(image.labelUses, cell); }

  bool isData(Address address) const {
    const Statement *statement = image.statementAt(address);
    return statement && statement->isData;
  }

  bool isPlausible(const Decoded &instruction) const {
    for (auto [index, cell] : llvm::enumerate(instruction.operands))
      if (!isRegister(cell) &&
          (instruction.roleOf(index) == Role::Result ||
           (instruction.roleOf(index) == Role::Target && !(cell >= 0 && cell < size()))))
        return false;
    return instruction.opcode() != Opcode::Nop && instruction.hasKnownLength;
  }

  bool looksLikeCode(Address address) const {
    for (unsigned count = 0; count < longestSample && (count == 0 || !visited[address]); ++count) {
      std::optional<Decoded> instruction = decode(image, address);
      if (!instruction || !isPlausible(*instruction))
        return false;
      if (!instruction->fallsThrough())
        break;
      address = instruction->end();
    }
    return true;
  }

  void followTakenAddresses() {
    auto take = [&](Address address) {
      taken.insert(address);
      expectInterpreterAt(address);
    };
    // A jump's own operand does not count, wherever it stands.
    for (const Statement &statement : image.statements)
      if (std::optional<Decoded> instruction =
              statement.isData ? std::nullopt : decode(image, statement.begin);
          instruction && instruction->hasTarget())
        targetCells.insert(instruction->addressOf(0));
    for (Address cell = 0; cell < image.cells.size(); ++cell)
      if (std::optional<Address> address = constantAddress(image.cells[cell]);
          address && *address < size() && !targetCells.contains(cell) &&
          !handlerCells.contains(cell)) {
        mentioned.set(*address);
        if (holdsLabel(cell) && !isData(*address))
          take(*address);
      }

    do {
      followAll();
      for (Address address : std::exchange(afterJumps, {}))
        if (image.labelUses.empty() && mentioned[address] && !isData(address) &&
            looksLikeCode(address))
          take(address);
    } while (!waiting.empty());
  }

  /// Whether the cell decides what the instruction does, and is not just a number that it uses.
  static bool isShape(const Decoded &instruction, size_t operand) {
    return std::isnan(instruction.operands[operand]) ||
           instruction.roleOf(operand) == Role::Result ||
           (instruction.opcode() == Opcode::Sys && operand == 0);
  }

  /// Data that supplies an operand is there to be named.
  void noteDataOperands(Address address) {
    std::optional<Decoded> instruction = isData(address) ? std::nullopt : decode(image, address);
    for (size_t index = 0; instruction && index < instruction->operands.size(); ++index)
      if (Address cell = instruction->addressOf(index);
          !isShape(*instruction, index) && isData(cell))
        code.changeable.set(cell);
  }

  /// Decides who runs an instruction, now that it is known which cells change.
  void settle(Address address) {
    std::optional<Decoded> instruction = decode(image, address);
    if (!instruction || (isData(address) && !isPlausible(*instruction)))
      return;
    bool isFixed = !code.changeable[address] && !needsInterpreter(*instruction);
    for (size_t index = 0; index < instruction->operands.size(); ++index)
      isFixed &= !isShape(*instruction, index) || !code.changeable[instruction->addressOf(index)];
    code.compiled[address] = isFixed;
    if (instruction->hasTarget() && code.changeable[instruction->addressOf(0)])
      computed.try_emplace(address);
    if (!isFixed && instruction->fallsThrough() && visited[instruction->end()])
      expectInterpreterAt(instruction->end());
  }

  /// A table ends at the next name, or in an image with the first cell that is not a target.
  std::vector<Address> targetsInTable(Address start) const {
    Address end = image.cells.size();
    for (const std::vector<Name> *names : {&image.labels, &image.blocks})
      if (auto next = llvm::partition_point(
              *names, [&](const Name &name) { return name.address <= start; });
          next != names->end())
        end = std::min(end, next->address);
    std::set<Address> targets;
    for (Address cell = start; cell < end && cell < start + spareTargets; ++cell) {
      std::optional<Address> address = constantAddress(image.cells[cell]);
      if (address && taken.contains(*address))
        targets.insert(*address);
      else if (image.labelUses.empty())
        break;
    }
    return {targets.begin(), targets.end()};
  }

  void chooseTargets() {
    std::vector<Address> takenAndPushed;
    llvm::copy_if(taken, std::back_inserter(takenAndPushed),
                  [&](Address address) { return pushed.contains(address); });
    size_t budget = spareTargets + image.cells.size();
    for (auto [address, prediction] : computed) {
      if (budget < taken.size())
        break;
      std::vector<Address> targets;
      if (prediction.kind == Prediction::Kind::FromTable)
        targets = targetsInTable(prediction.address);
      else if (prediction.kind == Prediction::Kind::Popped)
        targets = takenAndPushed;
      if (targets.empty())
        targets.assign(taken.begin(), taken.end());
      Decoded jump = decode(image, address).value();
      if (prediction.kind != Prediction::Kind::FromTable && jump.opcode() == Opcode::Jmp &&
          isRegister(jump.operands[0]))
        code.possibleReturns.push_back(address);
      budget -= targets.size();
      code.computedTargets[address] = std::move(targets);
    }
  }

  const Image &image;
  Code code;
  llvm::BitVector visited;
  llvm::BitVector mentioned; ///< Some cell holds this address.
  llvm::SmallVector<Address> waiting;
  std::vector<Address> afterJumps;
  llvm::DenseSet<Address> targetCells, handlerCells, pushed;
  std::set<Address> taken;
  std::map<Address, Prediction> computed;
  bool takesUnknownHandler = false;
};

} // namespace

Code discoverCode(const Image &image) { return Discovery(image).run(); }

} // namespace attoc::atto24
