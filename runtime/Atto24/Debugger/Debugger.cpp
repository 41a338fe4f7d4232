// Compiled code has deoptimised before `bp` runs, so the debugger sees the whole machine as the
// interpreter does, at every optimisation level.

#include "Atto24/Debugger/Debugger.h"

#include "Atto24/Debugger/Inspect.h"
#include "Atto24/Debugger/SourceMap.h"
#include "Atto24/Interpreter/Interpreter.h"
#include "Atto24/State/Thread.h"
#include "Common/Exit.h"
#include "Common/Input.h"
#include "Common/Output.h"

#include <cstring>
#include <optional>
#include <strings.h>

namespace attort::atto24 {
namespace {

using Operands = std::span<const char *const>;

bool inputEnded;
bool resumed;

/// Decimal, with an optional sign and fraction.
std::optional<double> parseNumber(const char *word) {
  constexpr const char *digits = "0123456789";
  const char *rest = word + (*word == '-');
  size_t count = std::strspn(rest, digits);
  rest += count;
  if (*rest == '.') {
    size_t fraction = std::strspn(rest + 1, digits);
    count += fraction;
    rest += 1 + fraction;
  }
  if (count != 0 && *rest == 0)
    return std::strtod(word, nullptr);
  fail("'%s' is not a number", word);
  return std::nullopt;
}

/// A number or one of thread 0's labels, from 0 up to `last`.
std::optional<int32_t> parseAddress(const char *word, int32_t last) {
  int32_t label = running().id == 0 ? findLabel(word) : -1;
  std::optional<double> number = label >= 0 ? label : parseNumber(word);
  if (!number)
    return std::nullopt;
  if (*number > -1 && *number < last + 1)
    return static_cast<int32_t>(*number);
  fail("address %s is outside memory, which has %d cells", word, running().memory.size());
  return std::nullopt;
}

const RegisterInfo *parseRegister(const char *word) {
  for (const RegisterInfo &info : registers)
    if (*word == '%' && strcasecmp(word + 1, info.name.data()) == 0)
      return &info;
  fail("'%s' is not a register", word);
  return nullptr;
}

void announceStop() {
  printMessage("stopped in ");
  showPosition(running());
}

// Each command gives false after failing with a message.

bool showRegister(const char *word) {
  const RegisterInfo *info = parseRegister(word);
  if (info)
    printMessage("%%%s = %s\n", info->name.data(), spell(running().regs.get(info->reg)).data());
  return info != nullptr;
}

bool resume(Operands /*operands*/) {
  resumed = true;
  return true;
}

bool takeSteps(Operands operands) {
  std::optional<double> count = operands.empty() ? 1 : parseNumber(operands[0]);
  if (!count || *count < 1 || std::trunc(*count) != *count)
    return fail("the number of steps must be a whole number from 1 up");
  auto left = static_cast<uint64_t>(std::min(*count, 0x1p63));
  while (left-- > 0 && step() != Stepped::OverBreakpoint) {
  }
  announceStop();
  return true;
}

bool setRegister(Operands operands) {
  std::optional<double> value = parseNumber(operands[1]);
  const RegisterInfo *info = parseRegister(operands[0]);
  if (!info || !value)
    return false;
  running().regs.set(info->reg, *value);
  return showRegister(operands[0]);
}

bool writeCell(Operands operands) {
  Memory &memory = running().memory;
  std::optional<double> value = parseNumber(operands[1]);
  std::optional<int32_t> address = parseAddress(operands[0], memory.size() - 1);
  return address && value && memory.write(*address, *value);
}

bool dumpCells(Operands operands) {
  std::optional<int32_t> end = parseAddress(operands[1], running().memory.size());
  std::optional<int32_t> begin = parseAddress(operands[0], running().memory.size());
  if (!begin || !end)
    return false;
  if (*begin > *end)
    return fail("the first address is above the second");
  showCells(running(), *begin, *end);
  return true;
}

void showCalls() {
  constexpr size_t mostShown = 32;
  const Thread &thread = running();
  showPosition(thread);
  size_t shown = std::min(thread.returns.size(), mostShown);
  for (size_t depth = 1; depth <= shown; ++depth) {
    constexpr int32_t callCells = 2;
    printMessage("  called from ");
    showAddress(thread, thread.returns[thread.returns.size() - depth] - callCells);
    printMessage("\n");
  }
  if (shown < thread.returns.size())
    printMessage("  and %d more\n", static_cast<int>(thread.returns.size() - shown));
}

void showHelp();

/// Makes a command of a function that takes nothing and cannot fail.
template <auto Function> bool plain(Operands /*operands*/) {
  Function();
  return true;
}

struct Command {
  const char *name;
  const char *operands; ///< Their names, for the help.
  size_t operandCount;
  bool (*run)(Operands);
  const char *help;
};

constexpr Command commands[] = {
    {"continue", "", 0, resume, "run until the next bp"},
    {"disprompt", "", 0, resume, "the same"},
    {"step", "", 0, takeSteps, "run one instruction; an empty line does too"},
    {"step", "N", 1, takeSteps, "run N instructions"},
    {"kill", "", 0, plain<exitProgram>, "end the program"},
    {"set", "REGISTER X", 2, setRegister, "store X in a register"},
    {"write", "ADDRESS X", 2, writeCell, "store X in a cell; an address may be a label"},
    {"dump", "FROM TO", 2, dumpCells, "show the cells from FROM up to TO - 1"},
    {"dump", "", 0, plain<atto24_mem_dump>, "show the data stack and every thread"},
    {"dumpthreads", "", 0, plain<showThreads>, "show every thread"},
    {"dumptmem", "", 0, plain<[] { showCells(running(), 0, running().memory.size()); }>,
     "show all of memory"},
    {"stack", "", 0, plain<showDataStack>, "show the data stack"},
    {"where", "", 0, plain<showCalls>, "show the calls that led here"},
    {"flags", "", 0, plain<[] { showFlags(running()); }>, "show Z and N"},
    {"memusage", "", 0,
     plain<[] { printMessage("memory has %d cells\n", running().memory.size()); }>,
     "show the size of memory"},
    {"isRunning", "", 0, plain<[] { printMessage("the program is alive, and stopped\n"); }>,
     "say that the program is alive"},
    {"help", "", 0, plain<showHelp>, "show this list"},
};

void showHelp() {
  constexpr int width = 16;
  for (const Command &command : commands)
    printMessage("  %s %-*s%s\n", command.name, width - static_cast<int>(std::strlen(command.name)),
                 command.operands, command.help);
  printMessage("  %-*s %s\n", width, "%A ... %SBP", "show a register");
}

bool runCommand(Operands words) {
  if (words.empty())
    return takeSteps({});
  if (*words[0] == '%' && words.size() == 1)
    return showRegister(words[0]);
  const Command *named = nullptr;
  for (const Command &command : commands) {
    if (strcasecmp(command.name, words[0]) != 0)
      continue;
    if (command.operandCount == words.size() - 1)
      return command.run(words.subspan(1));
    if (!named || named->operandCount == 0)
      named = &command;
  }
  if (named)
    return fail("'%s' takes %s", named->name,
                named->operandCount != 0 ? named->operands : "no operands");
  return fail("unknown command '%s'; 'help' lists the commands", words[0]);
}

bool readAndRunCommand() {
  char line[1024];
  size_t length = 0;
  for (int byte = readByte(); byte != '\n' && byte != endOfInput; byte = readByte())
    if (++length < sizeof line)
      line[length - 1] = byte == 0 ? '?' : static_cast<char>(byte);
  if (length >= sizeof line)
    return fail("the line is too long");
  line[length] = 0;

  // One word more than any command has is enough to refuse the line.
  constexpr const char *spaces = " \t";
  std::array<const char *, 4> words = {};
  size_t count = 0;
  for (char *word = std::strtok(line, spaces); word && count < words.size();
       word = std::strtok(nullptr, spaces))
    words[count++] = word;
  return runCommand({words.data(), count});
}

} // namespace

void runDebugger() {
  if (inputEnded)
    return;
  announceStop();
  for (resumed = false; !resumed;) {
    prompt("(debug) ");
    inputEnded = peekByte() == endOfInput;
    if (inputEnded)
      return;
    if (!readAndRunCommand())
      printMessage("%s\n", failureMessage());
  }
}

} // namespace attort::atto24
