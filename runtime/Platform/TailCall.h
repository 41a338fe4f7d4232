// Whether a function can hand over to another without growing the stack. WebAssembly's tail calls
// are an extension, which the tool that makes web pages refuses.
#pragma once

namespace attort::platform {

#ifdef __wasm__
constexpr bool hasTailCalls = false;
#define ATTO_TAIL_CALL
#else
constexpr bool hasTailCalls = true;
#define ATTO_TAIL_CALL [[clang::musttail]]
#endif

} // namespace attort::platform
