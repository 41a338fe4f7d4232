// From Atto-24 source to its image, phase by phase. Each phase marks what it could not make sense
// of and the next passes over that, so one run reports every error and none twice.
#pragma once

#include "Assembler/Syntax.h"

#include "attoc/Dialect/Dialect.h"

namespace attoc::atto24 {

/// Runs the phases below, and gives nothing if any reported an error.
std::optional<Image> assemble(Compilation &compilation);

/// Parses the main file and all that it includes.
Syntax placeFiles(Compilation &compilation);

/// Says what each word that is used stands for, and how many cells each define has.
void resolveNames(Syntax &syntax, Diagnostics &diagnostics);

/// Gives each statement and block its address, and lays the cells down, unless they are too many.
std::optional<Image> layOut(Syntax &syntax, const SourceManager &sources, Diagnostics &diagnostics);

/// Compares each instruction as it was written with what the machine will take it for.
void checkOperands(const Syntax &syntax, const Image &image, Diagnostics &diagnostics);

/// Warns of legal code that probably does not do what was meant. It needs a program with no errors.
void checkFlow(const Syntax &syntax, const Image &image, Diagnostics &diagnostics);

} // namespace attoc::atto24
