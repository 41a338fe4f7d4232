// Writes a classified image as source. A label's name ends in its address. Whatever has no neater
// spelling is written as data, and a cell that no number or register gives is written as its bits.

#include "Disassembler/Disassembler.h"

#include "Assembler/Headers.h"
#include "Assembler/Lexer.h"
#include "Image/Decode.h"

#include "llvm/ADT/StringExtras.h"

#include <charconv>
#include <cmath>
#include <set>

using namespace llvm;

namespace attoc::atto24 {
namespace {

using Cell = Classification::Cell;

constexpr StringLiteral indent = "    ";
constexpr size_t lineWidth = 80;
constexpr size_t cellsPerLine = 16;
/// A row of zeros this long is written with defines.
constexpr size_t shortestGap = 4 * cellsPerLine;

std::string spellCell(double cell) {
  auto bits = std::bit_cast<uint64_t>(cell);
  for (const RegisterInfo &info : attort::atto24::registers)
    if (bits == std::bit_cast<uint64_t>(registerCell(info)))
      return "%" + std::string(info.name);

  // The language has no exponents, so a very large or small number does not fit here.
  std::array<char, 32> digits;
  auto [end, error] =
      std::to_chars(digits.data(), digits.data() + digits.size(), cell, std::chars_format::fixed);
  if (std::isfinite(cell) && error == std::errc())
    return {digits.data(), end};
  return "$" + utohexstr(bits, /*LowerCase=*/false, 16);
}

std::string spellByte(char byte, char quote) {
  for (auto [written, meant] : escapes)
    if (byte == meant && (byte == quote || byte == '\\' || !isPrint(byte)))
      return {'\\', written};
  return {byte};
}

std::string zeros(size_t count) { return "zeros" + std::to_string(count); }

class Writer {
public:
  explicit Writer(const Image &image)
      : image(image), size(image.cells.size()), found(classifyCells(image)) {}

  std::string run() {
    // The assembler ends the main file with an `exit`, unless it is told not to.
    bool endsInExit = size > 0 &&
                      exactWhole(image.cells.back()) == static_cast<uint32_t>(Opcode::Exit) &&
                      found.cells.back() != Cell::Operand && !found.labels.contains(size);
    size -= endsInExit ? 1 : 0;
    for (Address address = 0; address < size;) {
      writeLabel(address);
      address = writeStatement(address);
    }
    writeLabel(size);

    std::string head;
    for (StringRef header : headers)
      head += ("#include <" + header + ">\n").str();
    if (endsInExit)
      body += (indent + "// The assembler adds the last 'exit'.\n").str();
    else
      head += "#noexit\n";
    for (size_t count = cellsPerLine; count <= widestZeros; count *= 2) {
      std::vector<std::string> items = count == cellsPerLine
                                           ? std::vector<std::string>(count, "0")
                                           : std::vector<std::string>(2, zeros(count / 2));
      head += "#define " + zeros(count) + " [" + join(items, ", ") + "];\n";
    }
    return head.empty() || body.empty() ? head + body : head + "\n" + body;
  }

private:
  std::string labelAt(Address address) const {
    constexpr const char *stems[] = {"data", "text", "at", "handler", "routine"};
    return stems[static_cast<size_t>(found.labels.at(address))] + std::to_string(address);
  }

  void writeLabel(Address address) {
    auto label = found.labels.find(address);
    if (label == found.labels.end())
      return;
    if (label->second >= Classification::Use::Handler && !body.empty())
      body += '\n';
    body += labelAt(address) + ":\n";
  }

  /// Where the first label after `begin` is, or else `end`.
  Address nextLabel(Address begin, Address end) const {
    auto label = found.labels.upper_bound(begin);
    return label == found.labels.end() ? end : std::min(label->first, end);
  }

  /// This and the functions below give the address after what they wrote.
  Address writeStatement(Address address) {
    Address limit = nextLabel(address, size);
    Address gapEnd = address;
    while (gapEnd < limit && exactWhole(image.cells[gapEnd]) == 0U)
      ++gapEnd;
    if (gapEnd - address >= shortestGap)
      return writeZeros(address, gapEnd - address);
    if (found.cells[address] == Cell::Opcode)
      return writeInstruction(address);
    return found.cells[address] == Cell::TextStart ? writeText(address) : writeData(address);
  }

  /// A label among the operands cuts the instruction short, and the rest follow as data.
  Address writeInstruction(Address address) {
    Decoded decoded = *decode(image, address);
    Address end = nextLabel(address, decoded.end());
    body += (indent + decoded.info->mnemonic).str();
    for (size_t operand = 0; decoded.addressOf(operand) < end; ++operand) {
      bool followsCall = decoded.opcode() == Opcode::Sys && operand == 1;
      body += (operand == 0 || followsCall ? " " : ", ") + spellOperand(decoded, operand);
    }
    body += ";\n";
    return end;
  }

  std::string spellOperand(const Decoded &decoded, size_t operand) {
    std::optional<uint32_t> whole = exactWhole(decoded.operands[operand]);
    if (decoded.call && operand == 0 && whole && !decoded.call->name.empty()) {
      headers.insert(headerOf(decoded.call->name));
      return std::string(decoded.call->name);
    }
    if (decoded.isCallOf(attort::atto24::Call::io_print_ascii) && whole && *whole <= '~' &&
        (*whole >= ' ' || *whole == '\n' || *whole == '\t'))
      return "'" + spellByte(static_cast<char>(*whole), '\'') + "'";
    return spellValue(decoded.addressOf(operand));
  }

  std::string spellValue(Address address) const {
    double cell = image.cells[address];
    return found.isAddress[address] ? labelAt(*exactWhole(cell)) : spellCell(cell);
  }

  Address writeText(Address begin) {
    Address end = begin;
    while (image.cells[end] != 0)
      ++end;
    // A string cannot hold a label.
    if (nextLabel(begin, end + 1) <= end)
      return writeData(begin);
    std::string text = "\"";
    for (double cell : ArrayRef(image.cells).slice(begin, end - begin))
      text += cell == '\n' && end - begin > lineWidth
                  ? "\n"
                  : spellByte(static_cast<char>(*exactWhole(cell)), '"');
    writeItems(text + '"');
    return end + 1;
  }

  Address writeZeros(Address begin, size_t count) {
    count -= count % cellsPerLine;
    widestZeros = std::max(widestZeros, std::bit_floor(count));
    std::vector<std::string> parts;
    for (size_t rest = count; rest > 0; rest -= std::bit_floor(rest))
      parts.push_back(zeros(std::bit_floor(rest)));
    writeItems(join(parts, ", "));
    return begin + count;
  }

  Address writeData(Address begin) {
    Address last = nextLabel(begin, std::min<size_t>(size, begin + cellsPerLine));
    std::string line = spellValue(begin);
    Address end = begin + 1;
    for (; end < last && line.size() < lineWidth && found.cells[end] != Cell::Opcode &&
           found.cells[end] != Cell::TextStart;
         ++end)
      line += ", " + spellValue(end);
    writeItems(line);
    return end;
  }

  /// Writes a data statement, on the line of its label if it has one.
  void writeItems(const std::string &items) {
    if (StringRef(body).ends_with(":\n"))
      body.back() = ' ';
    else
      body += indent;
    // Data cannot start with a register or a name, but a list can.
    body += items.front() == '%' || isAlpha(items.front()) ? "[" + items + "];\n" : items + ";\n";
  }

  const Image &image;
  Address size; ///< Of what is written down.
  Classification found;
  std::set<StringRef> headers;
  size_t widestZeros = 0;
  std::string body;
};

} // namespace

std::string disassemble(const Image &image) { return Writer(image).run(); }

} // namespace attoc::atto24
