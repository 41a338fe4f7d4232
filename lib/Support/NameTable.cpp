// Looks names up, and suggests others for those that are missing.

#include "attoc/Support/NameTable.h"

#include "attoc/Support/Diagnostics.h"
#include "attoc/Support/Limits.h"
#include "attoc/Support/Spelling.h"

using namespace llvm;

namespace attoc {

std::string NameTable::keyOf(StringRef name) const {
  return letterCase == Case::Matters ? name.str() : name.upper();
}

bool NameTable::define(StringRef name, size_t number) {
  auto [entry, isNew] = entries.try_emplace(keyOf(name), Entry{name, number});
  if (!isNew)
    diagnostics->error(name, noun + " '" + name + "' is defined twice")
        .note(entry->second.definition, "the first definition is here");
  return isNew;
}

std::optional<size_t> NameTable::find(StringRef name) const {
  auto entry = entries.find(keyOf(name));
  return entry == entries.end() ? std::nullopt : std::optional(entry->second.number);
}

std::optional<size_t> NameTable::resolve(StringRef name) const {
  if (std::optional<size_t> number = find(name))
    return number;
  NearestName nearest(name);
  // The search visits every entry, so none is made for an error that will not be shown.
  if (++misses <= limits::errors)
    for (const auto &entry : entries)
      nearest.consider(entry.second.definition);
  diagnostics->error(name, "undefined " + noun + " '" + name + "'", nearest.hint());
  return std::nullopt;
}

} // namespace attoc
