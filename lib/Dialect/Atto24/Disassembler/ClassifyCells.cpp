// Tells code from data in an image that has no source. What address 0 leads to is code. Of the
// rest, printable cells that end in 0 are strings, and a run that decodes neatly up to a `jmp`,
// `ret` or `exit` is code as well: a routine that is never called, or only through a register.
// Last, the numbers that look like addresses of these things become labels.

#include "Assembler/Headers.h"
#include "Disassembler/Disassembler.h"
#include "Image/Decode.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/Sequence.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/Unicode.h"

#include <cmath>

using namespace llvm;
using attort::atto24::Call;
using attort::atto24::decodeRegister;

namespace attoc::atto24 {
namespace {

using Cell = Classification::Cell;
using Use = Classification::Use;

/// Shorter runs of printable cells are taken for numbers, unless a system call is given one.
constexpr size_t shortestText = 3;
/// A run this long is a text even if it has no letters, as a picture drawn in characters may not.
constexpr size_t shortestPicture = 24;

/// How many bytes of a printable character start the cells; 0 if they start none.
size_t characterLength(ArrayRef<double> cells) {
  std::string bytes;
  for (double cell : cells.take_front(4))
    bytes += static_cast<char>(exactWhole(cell).value_or(256) < 256 ? *exactWhole(cell) : 0);
  if (isPrint(bytes[0]) || StringRef("\n\t\r").contains(bytes[0]))
    return 1;
  size_t length = getNumBytesForUTF8(bytes[0]);
  return length > 1 && sys::unicode::columnWidthUTF8(StringRef(bytes).take_front(length)) >= 0
             ? length
             : 0;
}

class Classifier {
public:
  explicit Classifier(const Image &image) : image(image), size(image.cells.size()) {
    result.cells.resize(size, Cell::Data);
    result.isAddress.resize(size);
  }

  Classification run() {
    claimCode(0);
    while (!jumpTables.empty())
      claimJumpTable(jumpTables.pop_back_val());
    claimTexts();
    inferCode();
    for (Address address = 0; address < size; ++address)
      if (result.cells[address] == Cell::Opcode)
        labelValues(*decode(image, address));
    return std::move(result);
  }

private:
  bool isFree(Address address) const {
    return address < size && result.cells[address] == Cell::Data;
  }

  /// The instruction there, if a mnemonic gives its opcode's cell and nothing has claimed it.
  std::optional<Decoded> decodeFree(Address address) const {
    std::optional<Decoded> decoded = isFree(address) ? decode(image, address) : std::nullopt;
    if (!decoded || exactWhole(image.cells[address]) != static_cast<uint32_t>(decoded->opcode()))
      return std::nullopt;
    // A list may be as long as the image, and looking through many would take quadratic time.
    constexpr size_t longestList = 1000;
    if (decoded->operands.size() > longestList ||
        !all_of(seq(address, decoded->end()), [&](Address cell) { return isFree(cell); }))
      return std::nullopt;
    return decoded;
  }

  void claimCode(Address entry) {
    SmallVector<Address> entries = {entry};
    while (!entries.empty()) {
      std::optional<Decoded> decoded = decodeFree(entries.pop_back_val());
      if (!decoded)
        continue;
      result.cells[decoded->address] = Cell::Opcode;
      std::fill_n(result.cells.begin() + decoded->addressOf(0), decoded->operands.size(),
                  Cell::Operand);

      hasComputedJump |= decoded->hasTarget() && isRegister(decoded->operands[0]);
      bool setsHandler = decoded->isCallOf(Call::thread_set_interrupt) ||
                         (decoded->opcode() == Opcode::SetErrAddr && decoded->operands[0] != 0);
      if (decoded->hasTarget() || setsHandler) {
        Use use = setsHandler                         ? Use::Handler
                  : decoded->opcode() == Opcode::Call ? Use::Routine
                                                      : Use::Code;
        if (std::optional<Address> target = label(decoded->end() - 1, use))
          entries.push_back(*target);
      }
      for (auto [operand, cell] : enumerate(decoded->operands)) {
        if (exactWhole(cell) && mayBeTextAddress(*decoded, operand))
          passedAsText.insert(*exactWhole(cell));
        if (exactWhole(cell) && isIndexing(*decoded))
          indexed.insert(*exactWhole(cell));
        if (exactWhole(cell) && isDispatch(*decoded))
          jumpTables.push_back(*exactWhole(cell));
      }
      if (decoded->fallsThrough() && decoded->hasKnownLength)
        entries.push_back(decoded->end());
      else
        stops.insert(decoded->end());
    }
  }

  /// A table ends where code starts, or at a cell that leads to none.
  void claimJumpTable(Address cell) {
    for (; isFree(cell) && !result.isAddress[cell]; ++cell) {
      Address entry = exactWhole(image.cells[cell]).value_or(0);
      if (entry == 0 || entry >= size)
        return;
      if (std::optional<Decoded> decoded = decodeFree(entry); decoded && isPlausible(*decoded))
        claimCode(entry);
      if (result.cells[entry] != Cell::Opcode || !isFree(cell))
        return;
      label(cell, Use::Code);
    }
  }

  static bool mayBeTextAddress(const Decoded &decoded, size_t operand) {
    if (!decoded.call || operand == 0 || decoded.isCallOf(Call::io_print_num) ||
        decoded.isCallOf(Call::io_print_ascii))
      return false;
    StringRef header = headerOf(decoded.call->name);
    return header == "io" || header == "str";
  }

  void claimTexts() {
    for (Address begin = 0, end = 0; begin < size; begin = std::max(end, begin + 1)) {
      end = begin;
      while (isFree(end) &&
             (end == begin || passedAsText.contains(begin) || !passedAsText.contains(end))) {
        size_t length = characterLength(ArrayRef(image.cells).drop_front(end));
        if (length == 0 || !isFree(end + length - 1))
          break;
        end += length;
      }
      if (end > begin && isFree(end) && exactWhole(image.cells[end]) == 0U &&
          (passedAsText.contains(begin) || isLikelyText(begin, end))) {
        std::fill_n(result.cells.begin() + begin, end + 1 - begin, Cell::Text);
        result.cells[begin] = Cell::TextStart;
      }
    }
  }

  /// Opcodes and small operands are line ends and punctuation, so a text needs some letters.
  bool isLikelyText(Address begin, Address end) const {
    ArrayRef<double> cells = ArrayRef(image.cells).slice(begin, end - begin);
    size_t letters = count_if(cells, [](double cell) { return cell >= 'A'; });
    return cells.size() >= (3 * letters >= cells.size() ? shortestText : shortestPicture);
  }

  void inferCode() {
    for (Address begin = 0, end = 0; begin < size; begin = std::max(end, begin + 1)) {
      // A 0 is far more often a variable than a `nop`.
      std::optional<Decoded> decoded;
      size_t count = 0;
      for (end = begin; (decoded = decodeFree(end)) && isPlausible(*decoded) &&
                        !indexed.contains(end) &&
                        (count > 0 || decoded->opcode() != Opcode::Nop);) {
        end = decoded->end();
        ++count;
        if (!decoded->fallsThrough())
          break;
      }
      bool joinsCode = count > 0 && end < size && result.cells[end] == Cell::Opcode;
      bool endsWell = decoded && end == decoded->end();
      bool namesRegister = any_of(ArrayRef(image.cells).slice(begin, end - begin), isRegister);
      if ((joinsCode || endsWell) && (followsCode(begin) || namesRegister))
        claimCode(begin);
    }
  }

  bool followsCode(Address address) const {
    return address > 0 && is_contained({Cell::Opcode, Cell::Operand}, result.cells[address - 1]);
  }

  bool isPlausible(const Decoded &decoded) const {
    // Tables of small numbers decode as arithmetic on constants, which real code seldom has.
    if (decoded.info->operands == "vv" && decoded.opcode() != Opcode::Write &&
        none_of(decoded.operands, isRegister))
      return false;
    for (auto [operand, cell] : enumerate(decoded.operands)) {
      Role role = decoded.roleOf(operand);
      if (!isRegister(cell) && (role == Role::Result ||
                                (role == Role::Target && exactWhole(cell).value_or(size) >= size)))
        return false;
    }
    return decoded.hasKnownLength;
  }

  /// Labels what is read and written, and any operand that could well be a pointer.
  void labelValues(const Decoded &decoded) {
    for (auto [operand, cell] : enumerate(decoded.operands)) {
      std::optional<Address> address = exactWhole(cell);
      if (!address || *address >= size || decoded.hasTarget())
        continue;
      bool isAccess = (decoded.opcode() == Opcode::Read && operand == 0) ||
                      (decoded.opcode() == Opcode::Write && operand == 1) ||
                      (result.cells[*address] == Cell::Data && isIndexing(decoded));
      bool isCopy = decoded.opcode() == Opcode::Cp || decoded.opcode() == Opcode::Mov ||
                    decoded.opcode() == Opcode::Push || decoded.opcode() == Opcode::Add;
      if (result.cells[*address] == Cell::TextStart &&
          (isAccess || isCopy || mayBeTextAddress(decoded, operand)))
        label(decoded.addressOf(operand), Use::Text);
      else if (isAccess)
        label(decoded.addressOf(operand),
              result.cells[*address] == Cell::Opcode ? Use::Code : Use::Data);
      else if (isCopy && hasComputedJump && *address > decoded.address && isEntry(*address))
        label(decoded.addressOf(operand), Use::Code);
      else if ((isCopy || (decoded.call && operand > 0)) && startsData(*address))
        label(decoded.addressOf(operand), Use::Data);
    }
  }

  /// An `add` whose sum the next instruction reads or writes through.
  bool isIndexing(const Decoded &decoded) const {
    std::optional<Decoded> next = decode(image, decoded.end());
    if (decoded.opcode() != Opcode::Add || !next ||
        (next->opcode() != Opcode::Read && next->opcode() != Opcode::Write))
      return false;
    const RegisterInfo *pointer =
        decodeRegister(next->operands[next->opcode() == Opcode::Read ? 0 : 1]);
    return pointer && pointer->reg == attort::atto24::Register::A;
  }

  /// `add table,%B; read %A,%C; jmp %C;`, or the same with a `call`.
  bool isDispatch(const Decoded &decoded) const {
    std::optional<Decoded> read = isIndexing(decoded) ? decode(image, decoded.end()) : std::nullopt;
    std::optional<Decoded> jump = read ? decode(image, read->end()) : std::nullopt;
    return jump && jump->hasTarget() && isRegister(jump->operands[0]) &&
           decodeRegister(jump->operands[0]) == decodeRegister(read->operands[1]);
  }

  /// An instruction that the one before does not lead to.
  bool isEntry(Address address) const {
    return address > 0 && address < size && result.cells[address] == Cell::Opcode &&
           (stops.contains(address) || !followsCode(address));
  }

  bool startsData(Address address) const {
    return address > 0 && isFree(address) && !isFree(address - 1);
  }

  /// Takes the cell for an address, if it is one in the image or at its end.
  std::optional<Address> label(Address cell, Use use) {
    std::optional<Address> address = exactWhole(image.cells[cell]);
    if (!address || *address > size)
      return std::nullopt;
    result.isAddress[cell] = true;
    Use &best = result.labels[*address];
    best = std::max(best, use);
    return address;
  }

  const Image &image;
  Address size;
  Classification result;
  DenseSet<Address> passedAsText;
  DenseSet<Address> indexed;       ///< Where tables start.
  DenseSet<Address> stops;         ///< The ends of the instructions that do not fall through.
  SmallVector<Address> jumpTables; ///< Those still to follow.
  bool hasComputedJump = false;
};

} // namespace

Classification classifyCells(const Image &image) { return Classifier(image).run(); }

std::optional<uint32_t> exactWhole(double cell) {
  bool isWhole = !std::signbit(cell) && cell <= INT32_MAX && cell == std::trunc(cell);
  return isWhole ? std::optional(static_cast<uint32_t>(cell)) : std::nullopt;
}

} // namespace attoc::atto24
