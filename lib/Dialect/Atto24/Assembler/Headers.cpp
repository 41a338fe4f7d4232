// Each system call of Atto24Calls.def is a define, in the header that the first part of its name
// points to. A few constants complete the headers.

#include "Assembler/Headers.h"

#include "abi/Atto24Calls.h"

#include "llvm/ADT/StringSwitch.h"

#include <vector>

using namespace llvm;

namespace attoc::atto24 {

ArrayRef<BuiltInDefine> builtInDefines() {
  static const std::vector<BuiltInDefine> defines = [] {
    // The original has just these digits of pi and e, and results depend on that.
    std::vector<BuiltInDefine> list = {
        {"math.pi", 3.1415926}, {"math.e", 2.718281},  {"gfx.keys.up", 1}, {"gfx.keys.left", 2},
        {"gfx.keys.down", 3},   {"gfx.keys.right", 4}, {"gfx.keys.z", 5},  {"gfx.keys.x", 6}};
    for (auto [number, call] : enumerate(attort::atto24::calls))
      if (!call.name.empty())
        list.push_back({call.name, static_cast<double>(number)});
    return list;
  }();
  return defines;
}

StringRef headerOf(StringRef name) {
  StringRef family = name.split('.').first;
  return StringSwitch<StringRef>(family)
      .Case("file", "io")
      .Case("dir", "io")
      .Case("randomDistrubution", "random")
      .Default(family);
}

} // namespace attoc::atto24
