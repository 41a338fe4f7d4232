// The layouts of the dumps and of the debugger's replies.

#include "Atto24/Debugger/Inspect.h"

#include "Atto24/Debugger/SourceMap.h"
#include "Atto24/Interpreter/CallDispatch.h"
#include "Atto24/State/Thread.h"
#include "Common/Output.h"

#include <cstdio>

namespace attort::atto24 {
namespace {

void showInstruction(const Thread &thread) {
  const Memory &memory = thread.memory;
  if (!memory.contains(thread.ip)) {
    printMessage("outside memory");
    return;
  }
  const OpcodeInfo *info = decodeOpcode(memory.get(thread.ip));
  printMessage("%s", info ? info->mnemonic.data() : spell(memory.get(thread.ip)).data());
  int32_t first = thread.ip + 1;
  int32_t cell = first;
  int32_t end = first + (info ? static_cast<int32_t>(info->operands.size()) : 0);
  if (info && info->opcode == Opcode::Sys && memory.contains(first)) {
    if (const CallSummary *call = findCall(memory.ints[first]); call && *call->name) {
      printMessage(" %s", call->name);
      cell = ++first;
      end += call->cellCount;
    }
  }
  for (; cell < std::min(end, memory.size()); ++cell)
    printMessage("%s %s", cell == first ? "" : ",", spell(memory.get(cell)).data());
}

/// Rows of eight values, each after the index of its first.
void showRows(int32_t begin, int32_t end, auto valueAt) {
  constexpr int perRow = 8;
  for (int32_t first = begin; first < end; first += perRow) {
    char row[perRow * sizeof(Spelling)];
    size_t length = 0;
    for (int32_t index = first; index < std::min(first + perRow, end); ++index)
      length +=
          std::snprintf(row + length, sizeof row - length, " %s", spell(valueAt(index)).data());
    printMessage("%6d:%s\n", first, row);
  }
}

void showThread(const Thread &thread) {
  showPosition(thread);
  printMessage(" ");
  for (const RegisterInfo &info : registers)
    printMessage(" %%%s=%s", info.name.data(), spell(thread.regs.get(info.reg)).data());
  printMessage("\n  ");
  showFlags(thread);
  int id = 0;
  for (const Heap::Block &block : thread.heap.blocks()) {
    ++id;
    if (block.size != 0)
      printMessage("  block %d: %d cells at %d\n", id, block.size, block.address);
  }
}

} // namespace

Spelling spell(double value) {
  Spelling text = {};
  if (const RegisterInfo *info = decodeRegister(value)) {
    std::snprintf(text.data(), text.size(), "%%%s", info->name.data());
  } else if (std::isnan(value)) {
    text = {"nan"};
  } else if (value != 0 && std::fabs(value) < 0x1p53 && std::trunc(value) == value) {
    std::snprintf(text.data(), text.size(), "%lld", static_cast<long long>(value));
  } else {
    constexpr int enoughDigits = 17;
    for (int digits = 1; digits <= enoughDigits; ++digits) {
      std::snprintf(text.data(), text.size(), "%.*g", digits, value);
      if (std::strtod(text.data(), nullptr) == value)
        break;
    }
  }
  return text;
}

void showAddress(const Thread &thread, int32_t address) {
  printMessage("address %d", address);
  if (thread.id != 0)
    return;
  if (Label label = labelBefore(address); label.name && label.address == address)
    printMessage(", %s", label.name);
  else if (label.name)
    printMessage(", %s+%d", label.name, address - label.address);
  if (SourcePlace place = placeOf(address); place.line != 0)
    printMessage(", %s:%d", place.file, place.line);
}

void showPosition(const Thread &thread) {
  printMessage("thread %d at ", thread.id);
  showAddress(thread, thread.ip);
  printMessage(": ");
  showInstruction(thread);
  printMessage("\n");
}

void showFlags(const Thread &thread) {
  printMessage("Z=%d N=%d\n", thread.regs.flags().zero, thread.regs.flags().negative);
}

void showCells(const Thread &thread, int32_t begin, int32_t end) {
  showRows(begin, end, [&](int32_t address) { return thread.memory.get(address); });
}

void showDataStack() {
  printMessage("data stack of length %d, bottom first\n", dataStack.size());
  showRows(0, dataStack.size(), [](int32_t index) { return dataStack[index]; });
}

void showThreads() {
  showThread(mainThread);
  for (const Thread *guest : guests)
    showThread(*guest);
}

} // namespace attort::atto24
