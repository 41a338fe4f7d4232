// What a command line asks for.
#pragma once

#include "llvm/ADT/ArrayRef.h"

#include <optional>
#include <string>
#include <vector>

namespace attoc {

class DiagnosticPrinter;
class Diagnostics;
struct Dialect;

/// Where the pipeline stops.
enum class Action : uint8_t {
  Check,
  Image,
  Disassembly,
  RawAIR,
  AIR,
  LLVM,
  Assembly,
  Object,
  Executable,
  Run,
};

enum class Question : uint8_t { None, Help, Version, Targets, Completions };

enum class Linkage : uint8_t { Usual, Static, Dynamic };

/// Options.td describes each. An empty string is an option that was not given.
struct Options {
  Question question = Question::None; ///< If there is one, nothing is compiled.
  std::string wordToComplete;

  Action action = Action::Executable;
  std::string input;
  std::string output;

  std::string dialect;
  std::vector<std::string> includeFolders;
  std::vector<std::string> nplMacros;
  bool nplWrap = false;
  bool interpret = false;

  std::string target;
  std::string cpu;
  unsigned optimisation = 2;
  bool debugInfo = false;
  Linkage linkage = Linkage::Usual;
  bool strip = false;

  bool writesDependencies = false;
  std::string dependencyFile;
  bool phonyTargets = false;

  bool verbose = false;
  bool timeReport = false;

  bool links() const { return action == Action::Executable || action == Action::Run; }
  bool makesWebPage() const;
};

/// Options about messages go straight to `diagnostics` and `printer`. Gives nothing after an error.
std::optional<Options> parseOptions(llvm::ArrayRef<const char *> words, Diagnostics &diagnostics,
                                    DiagnosticPrinter &printer);

/// Reports each option that means nothing in this dialect.
void checkOptionsSuit(const Dialect &dialect, const Options &options, Diagnostics &diagnostics);

/// The options by section, a line each, as --help shows them.
std::string describeOptions();

/// Each option as it is typed, up to where its value starts.
std::vector<std::string> optionSpellings();

} // namespace attoc
