// air-opt reads AIR's text, runs the passes that it is given in that order, and prints the result.

#include "attoc/AIR/Text.h"
#include "attoc/Support/DiagnosticPrinter.h"
#include "attoc/Support/Diagnostics.h"
#include "attoc/Support/SourceManager.h"
#include "attoc/Transforms/Pipeline.h"

#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/InitLLVM.h"
#include "llvm/Support/raw_ostream.h"

using namespace attoc;

static void printHelp() {
  llvm::outs() << "usage: air-opt [--PASS]... [FILE]\n\npasses:\n";
  for (const air::Pass &pass : air::allPasses())
    llvm::outs() << llvm::formatv("  --{0,-20} {1}\n", pass.name, pass.summary);
}

static llvm::Error optimise(llvm::ArrayRef<const char *> arguments, SourceManager &sources,
                            Diagnostics &diagnostics) {
  std::vector<const air::Pass *> passes;
  llvm::StringRef path = "-";
  for (llvm::StringRef argument : arguments) {
    if (!argument.consume_front("--"))
      path = argument;
    else if (const air::Pass *pass = air::findPass(argument))
      passes.push_back(pass);
    else
      return llvm::createStringError("unknown pass '" + argument + "'; --help lists them");
  }

  llvm::Expected<RawFile> file =
      path == "-" ? RawFile::fromStandardInput() : RawFile::fromPath(path, true);
  if (!file)
    return file.takeError();
  if (llvm::Error error = sources.addText(std::move(*file)).takeError())
    return error;
  std::optional<air::Module> module = air::parse(sources.text(), diagnostics);
  if (!module)
    return llvm::Error::success();
  for (const air::Pass *pass : passes)
    if (llvm::Error error = air::runPass(*pass, *module))
      return error;
  air::print(*module, llvm::outs());
  return llvm::Error::success();
}

int main(int argc, const char **argv) {
  llvm::InitLLVM llvm(argc, argv, /*InstallPipeSignalExitHandler=*/false);
  llvm::ArrayRef<const char *> arguments(argv + 1, argv + argc);
  if (llvm::is_contained(arguments, llvm::StringRef("--help"))) {
    printHelp();
    return 0;
  }
  SourceManager sources;
  DiagnosticPrinter printer("air-opt");
  Diagnostics diagnostics(sources, printer);
  if (llvm::Error error = optimise(arguments, sources, diagnostics))
    diagnostics.error(llvm::toString(std::move(error)));
  return diagnostics.hasErrors() ? 1 : 0;
}
