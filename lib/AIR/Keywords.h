// The words by which AIR's text names the members of its enumerations, in their order.
#pragma once

namespace attoc::air {

inline constexpr const char *roleWords[] = {"hidden", "named",    "state",
                                            "cursor", "argument", "budget"};
inline constexpr const char *storageWords[] = {"private", "constant", "exported", "external",
                                               "indirect"};
inline constexpr const char *behaviourWords[] = {"pure", "reads", "quiet", "any", "noreturn"};
inline constexpr const char *kindWords[] = {"routine", "main", "resume", "stub", "region"};

inline bool isNameCharacter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_' ||
         c == '.';
}

} // namespace attoc::air
