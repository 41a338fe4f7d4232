// What the runtime needs from the system to run at all: streams, a stack, memory and clocks.
// Each folder beside this file implements it for a platform.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

namespace attort::platform {

enum class Stream : uint8_t { Input, Output, Error };
enum class WriteResult : uint8_t { Written, NoReader, Failed };

/// Writes all of the bytes, untranslated. After a failure errno says why.
WriteResult write(Stream stream, std::string_view bytes);
/// Waits for some bytes of standard input and gives their count; 0 at its end.
size_t readInput(std::span<char> buffer);
bool isTerminal(Stream stream);

/// Prepares the streams. On Ctrl-C `handler` is called, as a signal handler is, and the process
/// ends if it gives true. If it does not, a second Ctrl-C ends the process.
void startStreams(bool (*handler)());
/// Ends the process as the Ctrl-C that the handler put off would have.
[[noreturn]] void endInterrupted();

/// Runs `program`, which must not return, on a stack that is `deep` if the system allows it.
/// If the stack overflows, `onOverflow` is called and must not return either.
[[noreturn]] void runOnStack(void (*program)(), bool deep, void (*onOverflow)());
/// How much of that stack the program's own calls may use.
size_t stackBytes();

/// How large a calloc costs nothing until it is used, so that it is worth making just in case.
size_t spareAddressSpace();

/// A variable's value in UTF-8, or null.
const char *getVariable(const char *name);
uint64_t randomSeed();

/// Since some fixed moment. It never goes back.
int64_t steadyNanoseconds();
void sleepNanoseconds(int64_t duration);

} // namespace attort::platform
