// A miss costs some hundreds of nanoseconds, and the general tier is a little slower for good. So a
// few misses are forgiven, such as those of a first pass over memory, and a steady stream is not.

#include "Atto24/Bridge/Speculation.h"

#include "Atto24/Bridge/CompiledCode.h"
#include "Atto24/Bridge/IntStack.h"
#include "Atto24/Bridge/Invalidation.h"
#include "Atto24/Bridge/Statistics.h"
#include "Atto24/State/Thread.h"
#include "abi/Atto24Program.h"

#include <utility>

namespace attort::atto24 {

bool isSpeculating;

namespace {

constexpr int64_t mostMisses = 2'000;

int64_t misses;
int32_t lastDeopt = -1;
DeoptReason lastReason;

std::span<const Variable> variables() {
  return {atto_variables, static_cast<size_t>(atto_variable_count)};
}

bool isMiss(DeoptReason reason) {
  return (reason >= DeoptReason::Cell && reason <= DeoptReason::Return) ||
         reason == DeoptReason::Stack;
}

} // namespace

double getVariable(const Variable &variable) {
  if (CellKind(variable.kind) == CellKind::Int)
    return atto_int_variables[variable.index];
  return CellKind(variable.kind) == CellKind::Single
             ? widenFloat(atto_single_variables[variable.index])
             : atto_double_variables[variable.index];
}

bool setVariable(const Variable &variable, double value) {
  auto kind = CellKind(variable.kind);
  if (!fitsKind(value, kind))
    return false;
  if (kind == CellKind::Int)
    atto_int_variables[variable.index] = static_cast<int32_t>(value);
  else if (kind == CellKind::Single)
    atto_single_variables[variable.index] = static_cast<float>(value);
  else
    atto_double_variables[variable.index] = value;
  return true;
}

void startSpeculation() {
  Memory &memory = mainThread.memory;
  isSpeculating = std::any_of(atto_entries, atto_entries + atto_entry_count,
                              [](const Entry &entry) { return entry.isSpeculative != 0; }) &&
                  std::ranges::all_of(variables(), [&](const Variable &variable) {
                    return setVariable(variable, memory.get(variable.address));
                  });
  for (int32_t row = 0; isSpeculating && row < atto_variable_count; ++row) {
    memory.setAs(atto_variables[row].address, row, CellKind::Double);
    memory.tags[atto_variables[row].address] = VariableCell;
  }
  chooseEntries();
}

void abandonSpeculation() {
  isSpeculating = false;
  Memory &memory = mainThread.memory;
  for (const Variable &variable : variables()) {
    memory.tags[variable.address] &= ~VariableCell;
    memory.set(variable.address, getVariable(variable));
  }
  chooseEntries();
  mainThread.code.dropAll();
  statistics.abandonedSpeculation = true;
}

void noteDeopt(int32_t address, DeoptReason reason) {
  lastDeopt = address;
  lastReason = reason;
  misses += isMiss(reason);
  intStack.note(reason);
  if (statistics.isOn)
    countDeopt(address, reason);
}

void noteError(int32_t address) {
  if (address != std::exchange(lastDeopt, -1))
    return;
  misses -= isMiss(lastReason);
  if (statistics.isOn)
    blameError(address, lastReason);
}

void noteDecline(int32_t visits) { misses += 1 + (visits / 8); }

void reviewSpeculation() {
  int32_t handler = mainThread.errorHandler;
  bool isHandlerKnown =
      handler == 0 ||
      std::binary_search(atto24_handlers, atto24_handlers + atto24_handler_count, handler);
  if (isSpeculating && (misses > mostMisses || !isHandlerKnown || hasCodeChanged()))
    abandonSpeculation();
}

} // namespace attort::atto24
