// How an instruction or a system call says why it cannot be done. The interpreter then traps the
// error, or reports it with its address and line.
#pragma once

#include <type_traits>

namespace attort::atto24 {

/// Notes the reason and gives false, so that a call can end with `return fail(...)`. Nothing may
/// have changed by then. The name of a system call is put in front of the message for it.
[[gnu::cold, gnu::format(printf, 1, 2)]] std::false_type fail(const char *format, ...);
[[gnu::cold]] std::false_type failForLackOfMemory();

const char *failureMessage();

} // namespace attort::atto24
