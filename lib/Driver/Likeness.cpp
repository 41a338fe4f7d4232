#include "Likeness.h"

#include "attoc/Dialect/Dialect.h"

#include "llvm/BinaryFormat/Magic.h"
#include "llvm/Support/JSON.h"

using namespace llvm;

namespace attoc {
namespace {

file_magic kindOf(StringRef bytes) {
  switch (file_magic magic = identify_magic(bytes)) {
  case file_magic::elf_shared_object: // As a position-independent executable is.
    return file_magic::elf_executable;
  case file_magic::coff_object:
  case file_magic::macho_object:
  case file_magic::wasm_object:
  case file_magic::xcoff_object_32:
  case file_magic::xcoff_object_64:
  case file_magic::goff_object:
    return file_magic::elf_relocatable;
  default:
    return magic;
  }
}

} // namespace

bool isSameKindOfBinary(StringRef old, StringRef product) {
  return old == product || (kindOf(old) == kindOf(product) && kindOf(old) != file_magic::unknown);
}

bool isImageOf(const Dialect &dialect, StringRef old) {
  if (&dialect != &atto24Dialect)
    return dialect.recogniseImage(old);
  // Any row of doubles is one, even if it starts with no instruction.
  bool isText = !old.empty() && !old.contains('\0') && json::isUTF8(old);
  return old.size() % sizeof(double) == 0 && !isText;
}

bool isMakeRule(StringRef old, StringRef rule) {
  auto targetOf = [](StringRef text) { return text.take_front(text.find(": ") + 1); };
  StringRef target = targetOf(old);
  return !target.empty() &&
         (target == targetOf(rule) || target.find_first_of(" \t\n") == StringRef::npos);
}

} // namespace attoc
