// The words by which AIR's text names the members of its enumerations, in their order.
#pragma once

#include "attoc/AIR/Module.h"

namespace attoc::air {

inline constexpr const char *roleWords[] = {"hidden", "named",    "state",
                                            "cursor", "argument", "budget"};
inline constexpr const char *storageWords[] = {"private", "constant", "exported", "external",
                                               "indirect"};
inline constexpr const char *behaviourWords[] = {"pure", "reads", "quiet", "any", "noreturn"};
inline constexpr const char *kindWords[] = {"routine", "main", "osr", "stub", "region"};

inline constexpr const char *cellKindWords[] = {"int", "single", "double"};
inline constexpr const char *hintWords[] = {"int", "single", "double", "only.int"};
inline constexpr const char *reasonWords[] = {"end",     "cell", "array", "call", "return",
                                              "operand", "jump", "stack", "depth"};

/// The words that may follow an operation's name. The first goes without saying.
inline llvm::ArrayRef<const char *> variantWords(Op op) {
  if (op == Op::CellLoad || op == Op::CellStore)
    return hintWords;
  if (op == Op::Expect || op == Op::Deopt)
    return reasonWords;
  return {};
}

/// Spellings that earlier releases printed, and what each stands for.
inline constexpr const char *formerWords[][2] = {
    {"resume", "osr"}, {"leave", "deopt"}, {"leave.call", "deopt.call"}, {"leaves", "gives"}};

/// Earlier releases tested a cell before an access, which now tests it itself. They read as true.
inline constexpr const char *formerCellTests[] = {"cell.readable", "cell.writable", "cell.is_int"};

inline bool isNameCharacter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_' ||
         c == '.';
}

} // namespace attoc::air
