// The machine knows nothing of statements: it takes as many cells as an opcode needs, and runs
// whatever comes next. So cells are always laid down as written, and this says where the machine
// will read them otherwise than the source suggests.

#include "Assembler/Assembler.h"
#include "Assembler/Mnemonics.h"
#include "Image/Decode.h"
#include "Warnings/CellReporter.h"

#include "attoc/Support/Spelling.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;
using attort::atto24::decodeRegister;

namespace attoc::atto24 {
namespace {

class Checker {
public:
  Checker(const Syntax &syntax, const Image &image, Diagnostics &diagnostics)
      : syntax(syntax), image(image), diagnostics(diagnostics), reporter(syntax, diagnostics) {}

  void run() {
    for (auto [index, statement] : enumerate(syntax.statements))
      if (statement.kind == SourceStatement::Kind::Instruction && !statement.isBroken)
        check(index);
  }

private:
  /// An instruction as it was written.
  struct Written {
    const SourceStatement &statement;
    ArrayRef<double> operands;
    bool isFollowedByData; ///< That may supply operands, and put a label on one.

    Address addressOf(size_t operand) const { return statement.address + 1 + operand; }
  };

  void check(size_t index) {
    const SourceStatement &statement = syntax.statements[index];
    Written written = {statement,
                       ArrayRef(image.cells).slice(statement.address + 1, sizeOfItems(statement)),
                       isFollowedByData(index)};
    StringRef roles = findMnemonic(statement.head)->operands;
    size_t count = written.operands.size();
    if (count < roles.size() && !written.isFollowedByData) {
      diagnostics.error(statement.head, wrongCount(statement.head, roles.size(), count));
    } else if (statement.opcode == Opcode::Sys) {
      checkCall(written);
    } else if (count > roles.size()) {
      reporter.warn(Warning::ExtraOperands, written.addressOf(roles.size()),
                    wrongCount(statement.head, roles.size(), count) + surplusHint(statement));
    } else {
      for (size_t operand = 0; operand < count; ++operand)
        if (static_cast<Role>(roles[operand]) == Role::Result)
          checkResult(written, operand);
    }
  }

  void checkCall(const Written &written) {
    if (written.operands.empty() || decodeRegister(written.operands.front()))
      return;
    const CallInfo *call = callNamedBy(written.operands.front());
    if (!call) {
      reporter.warn(Warning::SystemCall, written.addressOf(0),
                    "unknown system call; their numbers go from 0 to " +
                        Twine(attort::atto24::calls.size() - 1));
      return;
    }

    ArrayRef<double> cells = written.operands.drop_front();
    size_t needed =
        cellCountOf(*call, cells).value_or(std::max<size_t>(call->cellCount, cells.size()));
    std::string name = call->name.empty()
                           ? "sys " + std::to_string(call - attort::atto24::calls.data())
                           : std::string(call->name);
    if (cells.size() > needed)
      reporter.warn(Warning::SystemCall, written.addressOf(1 + needed),
                    wrongCount(name, needed, cells.size()) + surplusHint(written.statement));
    else if (cells.size() < needed && !written.isFollowedByData)
      reporter.warn(Warning::SystemCall, written.statement.address,
                    wrongCount(name, needed, cells.size()) +
                        "; it will take the rest from the next instruction");
  }

  void checkResult(const Written &written, size_t operand) {
    const RegisterInfo *info = decodeRegister(written.operands[operand]);
    Opcode opcode = written.statement.opcode;
    StringRef hint = opcode != Opcode::Cp && opcode != Opcode::Mov ? ""
                     : decodeRegister(written.operands.front())
                         ? "; the destination comes last, and only 'write' stores to memory"
                         : "; only 'write' stores to memory";
    if (!info)
      reporter.warn(Warning::DroppedResult, written.addressOf(operand),
                    "'" + written.statement.head +
                        "' stores to a register, and this is not one, so the value is dropped" +
                        hint);
    // `pop %SP` is a fair way to discard a value.
    else if (info->reg == attort::atto24::Register::SP && opcode != Opcode::Pop)
      reporter.warn(Warning::DroppedResult, written.addressOf(operand),
                    "%SP cannot be set, so the value is dropped; the stack's cursor is %SBP");
  }

  static std::string wrongCount(StringRef name, size_t needed, size_t given) {
    return ("'" + name + "' takes " + (needed == 0 ? "no operands" : counted(needed, "operand")) +
            ", but has " + (given == 0 ? "none" : std::to_string(given)))
        .str();
  }

  /// The usual cause is a string or a list where its address was meant.
  std::string surplusHint(const SourceStatement &statement) const {
    for (const Item &item : syntax.itemsIn(statement.items)) {
      if (item.kind == Item::Kind::Define && syntax.sizeOf(item) > 1)
        return ("; '" + item.text + "' is " + counted(syntax.sizeOf(item), "cell") +
                ", and its address is '&" + item.text + "'")
            .str();
      if (item.text.starts_with('"'))
        return "; a string is a cell for each byte, so define it and pass '&name'";
    }
    ArrayRef<Item> items = syntax.itemsIn(statement.items);
    if (items.size() == 3 && items.back().text.starts_with('%') && resultOf(statement.opcode))
      return ("; its result always goes to %" + StringRef(resultOf(statement.opcode)->name)).str();
    return "; the rest will run as instructions";
  }

  uint32_t sizeOfItems(const SourceStatement &statement) const {
    uint32_t size = 0;
    for (const Item &item : syntax.itemsIn(statement.items))
      size += syntax.sizeOf(item);
    return size;
  }

  bool isFollowedByData(size_t index) const {
    for (const SourceStatement &next : drop_begin(syntax.statements, index + 1)) {
      if (next.kind == SourceStatement::Kind::Data && (next.isBroken || sizeOfItems(next) > 0))
        return true;
      if (next.kind != SourceStatement::Kind::Data && next.kind != SourceStatement::Kind::Label)
        break;
    }
    return false;
  }

  const Syntax &syntax;
  const Image &image;
  Diagnostics &diagnostics;
  CellReporter reporter;
};

} // namespace

void checkOperands(const Syntax &syntax, const Image &image, Diagnostics &diagnostics) {
  Checker(syntax, image, diagnostics).run();
}

} // namespace attoc::atto24
