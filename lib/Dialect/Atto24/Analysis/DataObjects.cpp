// An object starts at each name. A .bytecode file has none, so there any number that is the address
// of some data counts as one.
#include "Analysis/DataObjects.h"

namespace attoc::atto24 {

namespace {

class ObjectFinder {
public:
  ObjectFinder(const Image &image, const Code &code)
      : image(image), code(code), size(image.cells.size()), isCode(size), isAddressOperand(size),
        isAccessed(size), isTaken(size), startsObject(size), startsBlock(size) {}

  std::vector<air::DataObject> run() {
    markCode();
    markNames();
    std::vector<air::DataObject> objects;
    for (Address begin = 0; begin < size;) {
      Address end = isCode[begin] ? begin + 1 : endOfObject(begin);
      if (!isCode[begin] || code.changeable[begin])
        objects.push_back(
            {{begin, end},
             widestKind(begin, end),
             end == begin + 1 && !isCode[begin] && isAccessed[begin] && !isTaken[begin]});
      begin = end;
    }
    return objects;
  }

private:
  std::optional<Address> addressIn(Address cell) const {
    std::optional<Address> address = constantAddress(image.cells[cell]);
    return address < size ? address : std::nullopt;
  }

  void markCode() {
    for (auto [index, statement] : llvm::enumerate(image.statements))
      if (!statement.isData)
        isCode.set(statement.begin,
                   index + 1 < image.statements.size() ? image.statements[index + 1].begin : size);
    for (unsigned address : code.compiled.set_bits()) {
      Decoded instruction = decode(image, address).value();
      isCode.set(address, instruction.end());
      if (instruction.opcode() != Opcode::Read && instruction.opcode() != Opcode::Write)
        continue;
      Address operand = instruction.addressOf(instruction.opcode() == Opcode::Write);
      if (std::optional<Address> cell = addressIn(operand); cell && !code.changeable[operand]) {
        isAddressOperand.set(operand);
        isAccessed.set(*cell);
      }
    }
  }

  void markNames() {
    auto noteUse = [&](Address cell) {
      if (std::optional<Address> address = addressIn(cell); address && !isAddressOperand[cell])
        isTaken.set(*address);
    };
    if (image.statements.empty()) {
      for (Address cell = 0; cell < size; ++cell)
        noteUse(cell);
      startsBlock |= isTaken;
      startsBlock |= isAccessed;
    }
    llvm::for_each(image.labelUses, noteUse);
    llvm::for_each(image.blockUses, noteUse);
    for (auto [names, starts] :
         {std::pair(&image.labels, &startsObject), std::pair(&image.blocks, &startsBlock)})
      for (const Name &name : *names)
        if (name.address < size)
          starts->set(name.address);
  }

  /// A pointer to one labelled cell is likely to be a pointer to a record, of which the labels that
  /// follow are the other fields.
  Address endOfObject(Address begin) const {
    bool isRecord = isTaken[begin] && begin + 1 < size && startsObject[begin + 1];
    Address end = begin + 1;
    while (end < size && !isCode[end] && !startsBlock[end] && (isRecord || !startsObject[end]))
      ++end;
    return end;
  }

  air::CellKind widestKind(Address begin, Address end) const {
    air::CellKind kind = air::CellKind::Int;
    for (Address cell = begin; cell < end; ++cell)
      kind = std::max(kind, attort::kindFor(image.cells[cell]));
    return kind;
  }

  const Image &image;
  const Code &code;
  Address size;
  // By address.
  llvm::BitVector isCode;
  llvm::BitVector isAddressOperand; ///< It is the constant address of a `read` or a `write`.
  llvm::BitVector isAccessed;       ///< Such an operand names it.
  llvm::BitVector isTaken;          ///< Something else does.
  llvm::BitVector startsObject, startsBlock;
};

} // namespace

std::vector<air::DataObject> findDataObjects(const Image &image, const Code &code) {
  return ObjectFinder(image, code).run();
}

} // namespace attoc::atto24
