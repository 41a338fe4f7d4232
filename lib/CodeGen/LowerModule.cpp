// A module's symbols in LLVM IR: its functions and memories, and what it uses of the runtime.
#include "Lowering.h"
#include "Symbols.h"

#include "abi/Program.h"
#include "attoc/AIR/SharedData.h"

#include "llvm/Transforms/Utils/ModuleUtils.h"

namespace attoc::codegen {

using air::Memory;
using llvm::GlobalValue;

namespace {

/// LLVM's time grows faster than a function's size. The passes cut larger ones up, except for a
/// debugger, and those are not optimised.
constexpr size_t largestOptimisedFunction = 40'000;

} // namespace

ModuleLowering::ModuleLowering(const air::Module &source, const Layout &layout, unsigned part,
                               const Options &options, llvm::Module &module)
    : source(source), layout(layout), options(options), module(module),
      context(module.getContext()), triple(module.getTargetTriple()), part(part),
      functions(source.functions.size()), memories(source.memories.size()),
      fileNames(std::max<size_t>(source.files.size(), 1)) {
  for (uint32_t index = 0; index < source.registers.size(); ++index)
    allRegisters.inputs.push_back({index, false});
  allRegisters.outputs = allRegisters.inputs;
  if (options.debugInfo)
    debugInfo.emplace(source, options, module);
}

void ModuleLowering::run() {
  if (source.machine)
    Cells::setLeastCount(module, source.machine->cellCount);
  for (air::FunctionId id : source.functions.ids())
    if (layout.functions[id].part == part)
      function(id);

  if (part == 0) {
    defineConstant(ATTO_SHARED(atto_source_name).name,
                   llvm::ConstantDataArray::getString(context, module.getSourceFileName()));
    defineConstant(ATTO_SHARED(atto_is_recursive).name,
                   constant(air::Value::i32(layout.isRecursive)));
    std::vector<GlobalValue *> shown;
    for (air::MemoryId id : source.memories.ids()) {
      const Memory &described = source.memories[id];
      if (described.storage == Memory::Storage::Exported ||
          described.storage == Memory::Storage::Private)
        memory(id);
      if (debugInfo && (described.isNamed || !described.variables.empty())) {
        debugInfo->describe(described, *memory(id));
        shown.push_back(memory(id));
      }
    }
    if (!shown.empty())
      llvm::appendToUsed(module, shown);
  }

  // NOLINTNEXTLINE(modernize-loop-convert): a call to a copied function lengthens the list.
  for (size_t next = 0; next < toDefine.size(); ++next)
    FunctionLowering(*this, toDefine[next]).run();
  if (debugInfo)
    debugInfo->finish();
}

llvm::Constant *ModuleLowering::constant(air::Value value) const {
  llvm::Type *lowered = type(value.type());
  if (value.type() == air::Type::Ptr)
    return llvm::Constant::getNullValue(lowered);
  llvm::APInt bits(air::bitsOf(value.type()), value.bits());
  if (air::isFloat(value.type()))
    return llvm::ConstantFP::get(context, llvm::APFloat(lowered->getFltSemantics(), bits));
  return llvm::ConstantInt::get(context, bits);
}

const air::Signature &ModuleLowering::signature(air::FunctionId id) const {
  static const air::Signature none;
  const air::Function &function = source.functions[id];
  if (function.kind == air::Function::Kind::Main || function.kind == air::Function::Kind::Stub)
    return none;
  return function.signature ? *function.signature : allRegisters;
}

llvm::Function *ModuleLowering::function(air::FunctionId id) {
  if (functions[id])
    return functions[id];
  const air::Function &described = source.functions[id];
  const Layout::Placement &placement = layout.functions[id];

  llvm::SmallVector<llvm::Type *> parameters;
  llvm::SmallVector<llvm::Type *> results;
  for (air::RegisterId reg : signature(id).inputs)
    parameters.push_back(type(source.registers[reg.index].type));
  for (air::RegisterId reg : signature(id).outputs)
    results.push_back(type(source.registers[reg.index].type));
  if (placement.canUnwind)
    results.push_back(type(air::Type::I1));
  llvm::Type *result = results.empty()       ? type(air::Type::Void)
                       : results.size() == 1 ? results.front()
                                             : llvm::StructType::get(context, results);

  llvm::Function *function = llvm::Function::Create(
      llvm::FunctionType::get(result, parameters, false),
      placement.isVisible ? GlobalValue::ExternalLinkage : GlobalValue::InternalLinkage,
      placement.symbol, module);
  function->setDSOLocal(true);
  function->setDoesNotThrow();
  function->setUWTableKind(llvm::UWTableKind::Default);
  // On x86-64, Swift's convention is the one that returns the most in registers.
  if (results.size() > 1 && triple.getArch() == llvm::Triple::x86_64)
    function->setCallingConv(llvm::CallingConv::Swift);
  if (placement.staysApart)
    function->addFnAttr(llvm::Attribute::NoInline);
  if (described.isCold || described.instructionCount() > largestOptimisedFunction) {
    function->addFnAttr(llvm::Attribute::NoInline);
    function->addFnAttr(llvm::Attribute::OptimizeNone);
  }
  if (placement.part == part || placement.isCopied)
    toDefine.push_back(id);
  return functions[id] = function;
}

llvm::Constant *ModuleLowering::initialiser(const Memory &memory) {
  llvm::Type *element = type(memory.element);
  if (!memory.functions.empty()) {
    std::vector<llvm::Constant *> pointers;
    pointers.reserve(memory.functions.size());
    for (air::FunctionId id : memory.functions)
      pointers.push_back(function(id));
    return llvm::ConstantArray::get(llvm::ArrayType::get(element, pointers.size()), pointers);
  }
  if (memory.bytes.find_first_not_of('\0') == std::string::npos)
    return llvm::Constant::getNullValue(llvm::ArrayType::get(element, memory.size));
  std::string bytes = memory.bytes;
  bytes.resize(memory.size * air::bitsOf(memory.element) / 8);
  return llvm::ConstantDataArray::getRaw(bytes, memory.size, element);
}

llvm::GlobalVariable *ModuleLowering::memory(air::MemoryId id) {
  if (memories[id])
    return memories[id];
  const Memory &memory = source.memories[id];
  llvm::Type *array = llvm::ArrayType::get(type(memory.element), memory.size);
  auto define = [&](GlobalValue::LinkageTypes linkage, const std::string &name) {
    llvm::Constant *contents = initialiser(memory);
    auto *global =
        new llvm::GlobalVariable(module, contents->getType(), false, linkage, contents, name);
    global->setDSOLocal(true);
    return global;
  };
  auto defineOnce = [&](const std::string &name) {
    if (part != 0)
      return runtimeVariable(name, array);
    return define(GlobalValue::ExternalLinkage, name);
  };

  switch (memory.storage) {
  case Memory::Storage::Constant:
    memories[id] = define(GlobalValue::PrivateLinkage,
                          memory.name.empty() ? "text" : harmlessSymbol(memory.name));
    memories[id]->setConstant(true);
    memories[id]->setUnnamedAddr(GlobalValue::UnnamedAddr::Global);
    memories[id]->setAlignment(module.getDataLayout().getABITypeAlign(array));
    break;
  case Memory::Storage::Private:
    memories[id] = layout.partCount == 1
                       ? define(GlobalValue::InternalLinkage, harmlessSymbol(memory.name))
                       : defineOnce(sharedSymbol(memory.name, id));
    break;
  case Memory::Storage::Exported:
    memories[id] = defineOnce(memory.name);
    break;
  case Memory::Storage::External:
    memories[id] = runtimeVariable(memory.name, array);
    break;
  case Memory::Storage::Indirect:
    memories[id] = runtimeVariable(memory.name, type(air::Type::Ptr));
    break;
  }
  return memories[id];
}

llvm::Constant *ModuleLowering::fileName(FileId file) {
  if (!fileNames[file])
    fileNames[file] = llvm::IRBuilder<>(context).CreateGlobalString(
        source.files.empty() ? "" : source.files[air::indexOf(file)], "file", 0, &module);
  return fileNames[file];
}

void ModuleLowering::defineConstant(llvm::StringRef name, llvm::Constant *value) {
  llvm::GlobalVariable *global = runtimeVariable(name, value->getType());
  global->setInitializer(value);
  global->setConstant(true);
}

llvm::GlobalVariable *ModuleLowering::runtimeVariable(llvm::StringRef name, llvm::Type *type) {
  auto *global = llvm::cast<llvm::GlobalVariable>(module.getOrInsertGlobal(name, type));
  global->setDSOLocal(true);
  return global;
}

} // namespace attoc::codegen
