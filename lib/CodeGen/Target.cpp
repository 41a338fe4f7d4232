// Choosing LLVM's code generator for a triple, and running it.
#include "Backend.h"

#include "attoc/Support/LLVMVersions.h"

#include "llvm/IR/LegacyPassManager.h"
#include "llvm/IR/Module.h"
#include "llvm/MC/MCSubtargetInfo.h"
#include "llvm/MC/TargetRegistry.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/TargetSelect.h"
#include "llvm/Target/TargetMachine.h"
#include "llvm/TargetParser/Host.h"
#include "llvm/TargetParser/SubtargetFeature.h"

#include <mutex>

namespace attoc::codegen {

namespace {

void setOption(llvm::StringRef name, llvm::StringRef value) {
  if (llvm::cl::Option *option = llvm::cl::getRegisteredOptions().lookup(name))
    option->addOccurrence(0, name, value);
}

void initialiseLLVM() {
  static std::once_flag once;
  std::call_once(once, [] {
    llvm::InitializeAllTargetInfos();
    llvm::InitializeAllTargets();
    llvm::InitializeAllTargetMCs();
    llvm::InitializeAllAsmPrinters();
    // The cases of a computed jump are addresses, which lie far apart.
    setOption("jump-table-density", "1");
  });
}

/// The others lack calls, a stack or data addresses as AIR needs them: graphics processors, and
/// machines of less than 32 bits. Or else their code generators are experimental.
bool canServe(const llvm::Triple &triple) {
  return triple.isX86() || triple.isAArch64() || triple.isARM() || triple.isThumb() ||
         triple.isRISCV() || triple.isWasm() || triple.isPPC() || triple.isMIPS() ||
         triple.isSPARC() || triple.isSystemZ() || triple.isLoongArch() || triple.isVE() ||
         triple.getArch() == llvm::Triple::hexagon;
}

struct Processor {
  std::string name;
  std::string features = {};
  std::string abi = {};
};

/// What Debian's packages for the target assume.
Processor baseline(const llvm::Triple &triple) {
  switch (triple.getArch()) {
  case llvm::Triple::x86_64:
    return {"x86-64"};
  case llvm::Triple::x86:
    return {"pentium4"}; // The x87 would not round each operation.
  case llvm::Triple::riscv32:
    return {"generic-rv32", "+m,+a,+f,+d,+c", "ilp32d"};
  case llvm::Triple::riscv64:
    return {"generic-rv64", "+m,+a,+f,+d,+c", "lp64d"};
  case llvm::Triple::loongarch64:
    return {"loongarch64", "+f,+d", "lp64d"};
  case llvm::Triple::wasm32:
  case llvm::Triple::wasm64:
    return {"mvp", "+sign-ext,+nontrapping-fptoint"};
  default:
    return {""};
  }
}

Processor chooseProcessor(const llvm::Triple &triple, const std::string &cpu) {
  Processor processor = baseline(triple);
  if (cpu == "native") {
    processor.name = llvm::sys::getHostCPUName();
    llvm::SubtargetFeatures features(processor.features);
    for (const auto &feature : llvm::sys::getHostCPUFeatures())
      features.AddFeature(feature.first(), feature.second);
    processor.features = features.getString();
  } else if (!cpu.empty()) {
    processor.name = cpu;
  }
  return processor;
}

const llvm::Target *findTarget(const llvm::Triple &triple) {
  initialiseLLVM();
  std::string error;
  return llvm::TargetRegistry::lookupTarget(tripleSince<21>(triple), error);
}

} // namespace

llvm::Error checkTarget(const Options &options) {
  llvm::Triple triple(llvm::Triple::normalize(options.triple));
  const llvm::Target *target = findTarget(triple);
  if (!target)
    return llvm::createStringError("unknown target '" + options.triple + "'");
  if (!canServe(triple))
    return llvm::createStringError("attoc cannot make code for target '" + options.triple + "'");
  if (options.cpu == "native") {
    if (triple.getArch() == llvm::Triple(llvm::sys::getProcessTriple()).getArch())
      return llvm::Error::success();
    return llvm::createStringError("-mcpu=native means this machine's processor, which target '" +
                                   options.triple + "' does not have");
  }
  if (options.cpu.empty())
    return llvm::Error::success();

  auto describe = [&](const std::string &cpu) {
    return std::unique_ptr<llvm::MCSubtargetInfo>(
        target->createMCSubtargetInfo(tripleSince<22>(triple), cpu, ""));
  };
  // LLVM aborts on a 32-bit processor for a 64-bit target.
  bool mustHave64Bits = triple.isArch64Bit() && (triple.isX86() || triple.isRISCV());
  if (!describe("")->isCPUStringValid(options.cpu) ||
      (mustHave64Bits && !describe(options.cpu)->checkFeatures("+64bit")))
    return llvm::createStringError("target '" + options.triple + "' has no CPU '" + options.cpu +
                                   "'");
  return llvm::Error::success();
}

Backend::Backend(const Options &options) : options(options) {
  llvm::Triple triple(llvm::Triple::normalize(options.triple));
  Processor processor = chooseProcessor(triple, options.cpu);
  llvm::TargetOptions settings;
  settings.AllowFPOpFusion = llvm::FPOpFusion::Strict;
  settings.MCOptions.ABIName = processor.abi;
  settings.MCOptions.AsmVerbose = options.output == Output::Assembly;
  machine.reset(findTarget(triple)->createTargetMachine(
      tripleSince<21>(triple), processor.name, processor.features, settings,
      triple.isWasm() ? llvm::Reloc::Static : llvm::Reloc::PIC_, std::nullopt,
      static_cast<llvm::CodeGenOptLevel>(options.optimisation)));
}

Backend::~Backend() = default;

void Backend::adopt(llvm::Module &module) const {
  module.setTargetTriple(tripleSince<21>(machine->getTargetTriple()));
  module.setDataLayout(machine->createDataLayout());
  if (machine->isPositionIndependent()) {
    module.setPICLevel(llvm::PICLevel::BigPIC);
    module.setPIELevel(llvm::PIELevel::Large);
  }
}

llvm::Expected<std::string> Backend::emit(llvm::Module &module) const {
  llvm::SmallString<0> contents;
  llvm::raw_svector_ostream out(contents);
  if (options.output == Output::LLVMText) {
    module.print(out, nullptr);
  } else {
    llvm::legacy::PassManager passes;
    if (machine->addPassesToEmitFile(passes, out, nullptr,
                                     options.output == Output::Assembly
                                         ? llvm::CodeGenFileType::AssemblyFile
                                         : llvm::CodeGenFileType::ObjectFile))
      return llvm::createStringError("LLVM cannot write this kind of file for target '" +
                                     options.triple + "'");
    passes.run(module);
  }
  return contents.str().str();
}

} // namespace attoc::codegen
