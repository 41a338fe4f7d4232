// The pipeline: source -> front end -> AIR -> passes -> LLVM -> objects -> lld -> executable.
// Each stage hands the next its product in memory, and nothing is written until the last is done.
// Start reading at Pipeline::build.

#include "attoc/Driver/Driver.h"

#include "Failure.h"
#include "Files.h"
#include "Linker.h"
#include "Outputs.h"
#include "Questions.h"
#include "Runner.h"
#include "TimeReport.h"

#include "attoc/AIR/Text.h"
#include "attoc/AIR/Verifier.h"
#include "attoc/CodeGen/CodeGen.h"
#include "attoc/Frontend/Dialects.h"
#include "attoc/Support/DiagnosticPrinter.h"
#include "attoc/Support/Diagnostics.h"
#include "attoc/Transforms/Pipeline.h"

#include "llvm/Support/FileSystem.h"

using namespace llvm;

namespace attoc {
namespace {

/// One compilation. A function that gives nothing, or false, has reported an error.
class Pipeline {
public:
  Pipeline(const Options &options, SourceManager &sources, Diagnostics &diagnostics)
      : options(options), diagnostics(diagnostics), compilation{sources, diagnostics} {}

  void run();

private:
  std::optional<std::string> build();
  bool prepareTarget();
  bool prepareFrontEnd();
  std::optional<air::Module> translate();
  bool runPasses(air::Module &module);
  std::optional<std::vector<std::string>> generateCode(const air::Module &module);
  codegen::Options codegenOptions() const;

  bool succeeded(Error error) {
    if (error)
      diagnostics.error(toString(std::move(error)));
    return !diagnostics.hasErrors();
  }

  const Options &options;
  Diagnostics &diagnostics;
  Compilation compilation;
  const Dialect *dialect = nullptr;
  Target target = {};
  LinkLine linkLine;
  TimeReport times;
};

std::string toText(const air::Module &module) {
  std::string text;
  raw_string_ostream stream(text);
  air::print(module, stream);
  return text;
}

/// Goes as far as the action asks, and gives the bytes to write.
std::optional<std::string> Pipeline::build() {
  if (options.action == Action::Image)
    return dialect->emitImage(compilation);
  if (options.action == Action::Disassembly)
    return dialect->disassemble(compilation);

  std::optional<air::Module> module = translate();
  if (!module)
    return std::nullopt;
  if (options.action == Action::Check)
    return "";
  if (options.action == Action::RawAIR)
    return toText(*module);

  if (!runPasses(*module))
    return std::nullopt;
  if (options.action == Action::AIR)
    return toText(*module);

  std::optional<std::vector<std::string>> files = generateCode(*module);
  if (!files)
    return std::nullopt;
  if (!options.links())
    return std::move(files->front());

  std::string executable;
  if (!succeeded(link(*files, linkLine, options).moveInto(executable)))
    return std::nullopt;
  times.endPhase("linking");
  return executable;
}

void Pipeline::run() {
  if (!prepareTarget() || !prepareFrontEnd())
    return;
  times.endPhase("starting");

  std::optional<std::string> product = build();
  if (!product)
    return;
  Outputs outputs(options, target, *dialect, compilation.sources);
  if (!succeeded(outputs.checkPaths()) || !succeeded(outputs.write(*product)))
    return;
  times.endPhase("writing");

  diagnostics.flush();
  if (options.timeReport)
    times.print(errs());
  if (options.action == Action::Run)
    succeeded(runProgram(*product, *target.platform, options));
}

/// A missing package is found out before any time is spent.
bool Pipeline::prepareTarget() {
  if (!succeeded(chooseTarget(options).moveInto(target)))
    return false;
  if (options.action >= Action::LLVM && !succeeded(codegen::checkTarget(codegenOptions())))
    return false;
  return !options.links() ||
         succeeded(findLinkLine(*target.platform, options.linkage).moveInto(linkLine));
}

bool Pipeline::prepareFrontEnd() {
  SourceManager &sources = compilation.sources;
  Expected<RawFile> input = options.input == "-"
                                ? RawFile::fromStandardInput()
                                : RawFile::fromPath(options.input, /*allowPipe=*/true);
  DialectChoice choice = {};
  if (!succeeded(input.takeError()) ||
      !succeeded(loadInput(std::move(*input), options.dialect, sources).moveInto(choice)))
    return false;

  dialect = choice.dialect;
  compilation.isImage = choice.isImage;
  compilation.variant = options.dialect;
  compilation.includeFolders = options.includeFolders;
  compilation.nplMacros = options.nplMacros;
  compilation.nplWrap = options.nplWrap;
  compilation.interpret = options.interpret;
  compilation.optimise = options.optimisation > 0;
  compilation.debugInfo = options.debugInfo;
  if (options.verbose)
    compilation.explain = [](StringRef text) { errs() << "attoc: " << text << "\n"; };
  compilation.explain(("'" + sources.name() + "' is " + dialect->title +
                       (choice.isImage ? " as an image: " : ": ") + choice.reason)
                          .str());
  checkOptionsSuit(*dialect, options, diagnostics);
  return !diagnostics.hasErrors();
}

std::optional<air::Module> Pipeline::translate() {
  std::optional<air::Module> module = dialect->translate(compilation);
  if (module && linkLine.isStatic && dialect->opensWindow(*module))
    diagnostics.warning(Warning::StaticWindow, Mark(),
                        "a static executable cannot open a window, so this one can only run "
                        "headless; pass -dynamic");
  // Warnings should not wait for the slow part.
  diagnostics.flush();
  if (!module || diagnostics.hasErrors())
    return std::nullopt;
  if (std::optional<std::string> fault = air::verify(*module)) {
    diagnostics.error("internal error: the front end made invalid AIR: " + *fault);
    return std::nullopt;
  }
  times.endPhase("front end");
  return module;
}

bool Pipeline::runPasses(air::Module &module) {
  air::PipelineOptions passOptions = {.debugInfo = options.debugInfo,
                                      .shallowStack = target.isWasm,
                                      .isOptimised = options.optimisation > 0};
  for (const air::Pass *pass : air::pipeline(module, passOptions)) {
    if (!succeeded(air::runPass(*pass, module, passOptions)))
      return false;
    times.endStep(pass->name);
  }
  times.endPhase("passes on AIR");
  return true;
}

std::optional<std::vector<std::string>> Pipeline::generateCode(const air::Module &module) {
  codegen::Result result;
  if (!succeeded(codegen::compile(module, codegenOptions()).moveInto(result)))
    return std::nullopt;
  times.addPart("lowering AIR", result.times.lowering);
  times.addPart("optimising", result.times.optimising);
  times.addPart("emitting code", result.times.emitting);
  times.endPhase("LLVM");
  return std::move(result.files);
}

codegen::Options Pipeline::codegenOptions() const {
  using codegen::Output;
  SmallString<128> folder;
  if (sys::fs::current_path(folder))
    folder = ".";
  return {.triple = target.triple,
          .cpu = options.cpu,
          .optimisation = options.optimisation,
          .debugInfo = options.debugInfo,
          .compilationFolder = std::string(folder),
          .output = options.action == Action::LLVM       ? Output::LLVMText
                    : options.action == Action::Assembly ? Output::Assembly
                    : options.action == Action::Object   ? Output::Object
                                                         : Output::Objects};
}

} // namespace

int runDriver(ArrayRef<const char *> commandLine) {
  SourceManager sources;
  DiagnosticPrinter printer("attoc");
  Diagnostics diagnostics(sources, printer);
  if (std::optional<Options> options =
          parseOptions(commandLine.drop_front(), diagnostics, printer)) {
    if (options->question == Question::None)
      Pipeline(*options, sources, diagnostics).run();
    else if (Error error = writeFile("-", answerQuestion(*options)))
      diagnostics.error(toString(std::move(error)));
  }
  return diagnostics.hasErrors() ? 1 : 0;
}

} // namespace attoc
