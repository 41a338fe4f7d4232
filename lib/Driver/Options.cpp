// Reads a command line with LLVM's option parser, by the table in Options.td.

#include "Options.h"

#include "attoc/Dialect/Dialect.h"
#include "attoc/Support/DiagnosticPrinter.h"
#include "attoc/Support/Diagnostics.h"
#include "attoc/Support/LLVMVersions.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Option/ArgList.h"
#include "llvm/Option/OptTable.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/raw_ostream.h"

using namespace llvm;
using namespace llvm::opt;

namespace attoc {
namespace {

enum OptionId {
  OPT_INVALID = 0,
#define OPTION(...) LLVM_MAKE_OPT_ID(__VA_ARGS__),
#include "Options.inc"
#undef OPTION
};

// NOLINTBEGIN(readability-duplicate-include)
// Each LLVM asks for the macros that it knows.
#define OPTTABLE_STR_TABLE_CODE
#define OPTTABLE_PREFIXES_TABLE_CODE
#define PREFIX(name, value)                                                                        \
  constexpr StringLiteral name##Ended[] = value;                                                   \
  constexpr ArrayRef<StringLiteral> name(name##Ended, std::size(name##Ended) - 1);
#include "Options.inc"
#undef PREFIX
#undef OPTTABLE_PREFIXES_TABLE_CODE
#undef OPTTABLE_STR_TABLE_CODE

constexpr OptTable::Info optionInfo[] = {
#define OPTION(...) LLVM_CONSTRUCT_OPT_INFO(__VA_ARGS__),
#include "Options.inc"
#undef OPTION
};
// NOLINTEND(readability-duplicate-include)

struct Table : GenericOptTable {
  Table() : GenericOptTable(ATTOC_OPTION_TABLES(optionInfo)) { setDashDashParsing(true); }
};

constexpr std::pair<OptionId, Action> actions[] = {
    {OPT_SyntaxOnly, Action::Check},
    {OPT_EmitImage, Action::Image},
    {OPT_Disassemble, Action::Disassembly},
    {OPT_EmitRawAIR, Action::RawAIR},
    {OPT_EmitAIR, Action::AIR},
    {OPT_EmitLLVM, Action::LLVM},
    {OPT_EmitAssembly, Action::Assembly},
    {OPT_EmitObject, Action::Object},
    {OPT_Run, Action::Run},
};

void reportUnknown(const Table &table, StringRef word, Diagnostics &diagnostics) {
  std::string nearest, hint;
  if (sys::fs::is_regular_file(word))
    hint = ("; if it is the source file, write './" + word + "'").str();
  else if (table.findNearest(word, nearest, Visibility(), /*MinimumLength=*/3) <=
           std::max<size_t>(1, word.size() / 3))
    hint = "; did you mean '" + nearest + "'?";
  diagnostics.error("unknown option '" + word + "'" + hint);
}

void readMessageOptions(const ArgList &args, Diagnostics &diagnostics, DiagnosticPrinter &printer) {
  printer.usesColour = args.hasFlag(OPT_Colour, OPT_NoColour, printer.usesColour);
  diagnostics.ignoresWarnings = args.hasArg(OPT_NoWarnings);
  for (const Arg *arg : args.filtered(OPT_Warning))
    if (std::optional<std::string> problem = diagnostics.setWarningOption(arg->getValue()))
      diagnostics.error(*problem);
}

Question readQuestion(const ArgList &args) {
  if (args.hasArg(OPT_Complete))
    return Question::Completions;
  if (args.hasArg(OPT_Help))
    return Question::Help;
  if (args.hasArg(OPT_Version) || (args.hasArg(OPT_Verbose) && !args.hasArg(OPT_INPUT)))
    return Question::Version;
  return args.hasArg(OPT_PrintTargets) ? Question::Targets : Question::None;
}

Action readAction(const ArgList &args, Diagnostics &diagnostics) {
  Action chosen = Action::Executable;
  const Arg *first = nullptr;
  for (auto [id, action] : actions) {
    const Arg *arg = args.getLastArg(id);
    // Clang has taught people to write `-S -emit-llvm`, and to add -fsyntax-only to any command.
    if (!arg || chosen == Action::Check || (chosen == Action::LLVM && action == Action::Assembly))
      continue;
    if (first)
      diagnostics.error("'" + first->getSpelling() + "' and '" + arg->getSpelling() +
                        "' cannot be used together");
    first = arg;
    chosen = action;
  }
  return chosen;
}

std::string readInput(const ArgList &args, Diagnostics &diagnostics) {
  std::vector<std::string> inputs = args.getAllArgValues(OPT_INPUT);
  if (inputs.size() == 1)
    return inputs.front();
  if (inputs.empty())
    diagnostics.error("no input file; 'attoc --help' lists the options");
  else
    diagnostics.error("attoc compiles one file at a time, but was given '" + inputs[0] + "' and '" +
                      inputs[1] + "'");
  return "";
}

unsigned readOptimisation(const ArgList &args, Diagnostics &diagnostics) {
  // Optimised code is hard to step through, so -g alone turns the optimiser off.
  StringRef text = args.getLastArgValue(OPT_Optimise, args.hasArg(OPT_DebugInfo) ? "0" : "2");
  unsigned level = 0;
  if (text.getAsInteger(10, level) || level > 3)
    diagnostics.error("unknown optimisation level '-O" + text + "'; use -O0, -O1, -O2 or -O3");
  return level;
}

} // namespace

bool Options::makesWebPage() const {
  StringRef name = output;
  return links() && (name.ends_with_insensitive(".html") || name.ends_with_insensitive(".htm"));
}

std::optional<Options> parseOptions(ArrayRef<const char *> words, Diagnostics &diagnostics,
                                    DiagnosticPrinter &printer) {
  Table table;
  unsigned missingAt = 0, missingCount = 0;
  InputArgList args = table.ParseArgs(words, missingAt, missingCount);
  readMessageOptions(args, diagnostics, printer);
  for (const Arg *arg : args.filtered(OPT_UNKNOWN))
    reportUnknown(table, arg->getValue(), diagnostics);
  if (missingCount > 0)
    diagnostics.error(Twine("'") + words[missingAt] + "' needs a value");
  for (const Arg *arg : args.filtered(OPT_Output, OPT_DependencyFile, OPT_Dialect, OPT_Target))
    if (StringRef(arg->getValue()).empty())
      diagnostics.error("'" + arg->getSpelling() + "' needs a value");
  if (diagnostics.hasErrors())
    return std::nullopt;

  Options options;
  options.question = readQuestion(args);
  options.wordToComplete = args.getLastArgValue(OPT_Complete);
  if (options.question != Question::None)
    return options;

  options.action = readAction(args, diagnostics);
  options.input = readInput(args, diagnostics);
  options.output = args.getLastArgValue(OPT_Output);
  if (options.action == Action::Run && options.makesWebPage())
    diagnostics.error("'--run' cannot run a web page; make it, and open it in a browser");

  options.dialect = args.getLastArgValue(OPT_Dialect);
  options.includeFolders = args.getAllArgValues(OPT_Include);
  options.nplMacros = args.getAllArgValues(OPT_NPLMacro);
  options.nplWrap = args.hasArg(OPT_NPLWrap);
  options.interpret = args.hasArg(OPT_Interpret);

  options.target = args.getLastArgValue(OPT_Target);
  options.cpu = args.getLastArgValue(OPT_CPU);
  options.optimisation = readOptimisation(args, diagnostics);
  options.debugInfo = args.hasArg(OPT_DebugInfo);
  if (const Arg *arg = args.getLastArg(OPT_Static, OPT_Dynamic))
    options.linkage = arg->getOption().matches(OPT_Static) ? Linkage::Static : Linkage::Dynamic;
  options.strip = args.hasArg(OPT_Strip);

  options.writesDependencies = args.hasArg(OPT_Dependencies, OPT_DependencyFile);
  options.dependencyFile = args.getLastArgValue(OPT_DependencyFile);
  options.phonyTargets = args.hasArg(OPT_PhonyTargets);

  options.verbose = args.hasArg(OPT_Verbose);
  options.timeReport = args.hasArg(OPT_TimeReport);

  if (diagnostics.hasErrors())
    return std::nullopt;
  return options;
}

std::string describeOptions() {
  std::string text;
  raw_string_ostream stream(text);
  Table().printHelp(stream, "attoc [options] FILE", ATTOC_DESCRIPTION);
  return text;
}

std::vector<std::string> optionSpellings() {
  std::vector<std::string> spellings;
  Table table;
  for (const OptTable::Info &info : optionInfo) {
    Option option = table.getOption(info.ID);
    if (!option.getPrefix().empty() && !option.hasFlag(HelpHidden))
      spellings.push_back(option.getPrefixedName().str());
  }
  return spellings;
}

void checkOptionsSuit(const Dialect &dialect, const Options &options, Diagnostics &diagnostics) {
  auto onlyFor = [&](const Dialect &owner, bool isGiven, StringRef option) {
    if (isGiven && &dialect != &owner)
      diagnostics.warning(Warning::UnusedOption, Mark(),
                          "'" + option + "' has no effect on a program in " + dialect.title);
  };
  onlyFor(atto24Dialect, options.interpret, "-finterpret");
  onlyFor(nplDialect, options.nplWrap, "--npl-wrap");
  onlyFor(nplDialect, !options.nplMacros.empty(), "--npl-macro");

  if (!dialect.imageExtension &&
      (options.action == Action::Image || options.action == Action::Disassembly))
    diagnostics.error(Twine(dialect.title) + " has no binary image to write or to disassemble");
}

} // namespace attoc
