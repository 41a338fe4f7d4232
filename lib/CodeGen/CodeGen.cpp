// Takes each part of a module through lowering, LLVM's optimiser and its code generator.
#include "attoc/CodeGen/CodeGen.h"

#include "Backend.h"
#include "Lowering.h"

#include "llvm/IR/Verifier.h"
#include "llvm/Support/ThreadPool.h"

#include <chrono>

namespace attoc::codegen {

namespace {

/// Each thread holds one part's LLVM IR, so this bounds the memory too.
constexpr unsigned maxThreads = 8;

struct Part {
  std::string contents;
  std::string error;
  Times times;
};

class Stopwatch {
public:
  /// The seconds since the last lap.
  double lap() {
    auto previous = std::exchange(start, std::chrono::steady_clock::now());
    return std::chrono::duration<double>(start - previous).count();
  }

private:
  std::chrono::steady_clock::time_point start = std::chrono::steady_clock::now();
};

Part compilePart(const air::Module &source, const Layout &layout, unsigned index,
                 const Options &options) {
  Part part;
  Stopwatch watch;
  Backend backend(options);
  llvm::LLVMContext context;
  context.setDiscardValueNames(options.output != Output::LLVMText &&
                               options.output != Output::Assembly);
  llvm::Module module(source.files.empty() ? "" : source.files.front(), context);
  backend.adopt(module);
  ModuleLowering(source, layout, index, options, module).run();
  if (llvm::raw_string_ostream problem(part.error); llvm::verifyModule(module, &problem)) {
    part.error.insert(0, "internal error: the LLVM IR is broken: ");
    return part;
  }
  part.times.lowering = watch.lap();

  backend.optimise(module, layout.callCount);
  part.times.optimising = watch.lap();

  if (llvm::Error error = backend.emit(module).moveInto(part.contents))
    part.error = llvm::toString(std::move(error));
  part.times.emitting = watch.lap();
  return part;
}

} // namespace

llvm::Expected<Result> compile(const air::Module &module, const Options &options) {
  if (llvm::Error error = checkTarget(options))
    return error;

  Layout layout = layOut(module, options.output == Output::Objects);
  std::vector<Part> parts(layout.partCount);
  auto compileOne = [&](unsigned i) { parts[i] = compilePart(module, layout, i, options); };
  if (parts.size() == 1) {
    compileOne(0);
  } else {
    llvm::ThreadPoolStrategy strategy = llvm::hardware_concurrency(maxThreads);
    strategy.Limit = true;
    llvm::DefaultThreadPool pool(strategy);
    for (unsigned i = 0; i < parts.size(); ++i)
      pool.async(compileOne, i);
    pool.wait();
  }

  Result result;
  for (Part &part : parts) {
    if (!part.error.empty())
      return llvm::createStringError(part.error);
    result.files.push_back(std::move(part.contents));
    result.times.lowering += part.times.lowering;
    result.times.optimising += part.times.optimising;
    result.times.emitting += part.times.emitting;
  }
  return result;
}

} // namespace attoc::codegen
