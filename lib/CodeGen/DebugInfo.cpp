#include "DebugInfo.h"

#include "llvm/IR/Instructions.h"
#include "llvm/IR/Module.h"

namespace attoc::codegen {

DebugInfo::DebugInfo(const air::Module &source, const Options &options, llvm::Module &module)
    : builder(module), isOptimised(options.optimisation > 0) {
  for (const std::string &name : source.files)
    files.push_back(builder.createFile(name, options.compilationFolder));
  if (files.empty())
    files.push_back(builder.createFile("", options.compilationFolder));
  // As C, so that a debugger's expressions are the ones that people know.
  unit = builder.createCompileUnit(llvm::dwarf::DW_LANG_C99, files.front(), "attoc", isOptimised,
                                   "", 0);
  module.addModuleFlag(llvm::Module::Max, "Dwarf Version", 4);
  module.addModuleFlag(llvm::Module::Warning, "Debug Info Version", llvm::DEBUG_METADATA_VERSION);
}

llvm::DIType *DebugInfo::type(air::Type type, bool isUnsigned) {
  unsigned bits = air::bitsOf(type);
  if (type == air::Type::I1)
    return builder.createBasicType("bool", 8, llvm::dwarf::DW_ATE_boolean);
  if (air::isFloat(type))
    return builder.createBasicType(bits == 32 ? "float" : "double", bits,
                                   llvm::dwarf::DW_ATE_float);
  return builder.createBasicType((isUnsigned ? "uint" : "int") + std::to_string(bits), bits,
                                 isUnsigned ? llvm::dwarf::DW_ATE_unsigned
                                            : llvm::dwarf::DW_ATE_signed);
}

void DebugInfo::describe(const air::Function &function, llvm::Function &lowered) {
  const Position &position = function.position;
  if (position.line == 0)
    return;
  // Each call keeps its frame at every level, so a backtrace is the program's own.
  lowered.addFnAttr(llvm::Attribute::NoInline);
  lowered.addFnAttr("disable-tail-calls", "true");
  lowered.setSubprogram(builder.createFunction(
      files[position.file], function.name, "", files[position.file], position.line,
      builder.createSubroutineType(builder.getOrCreateTypeArray({nullptr})), position.line,
      llvm::DINode::FlagPrototyped, llvm::DISubprogram::toSPFlags(false, true, isOptimised)));
}

void DebugInfo::describe(const air::Register &local, llvm::AllocaInst &slot) {
  llvm::DISubprogram *scope = slot.getFunction()->getSubprogram();
  llvm::DILocalVariable *variable =
      builder.createAutoVariable(scope, local.name, scope->getFile(), scope->getLine(),
                                 type(local.type, local.isUnsigned), true);
  builder.insertDeclare(&slot, variable, builder.createExpression(),
                        llvm::DILocation::get(slot.getContext(), scope->getLine(), 0, scope),
                        slot.getParent());
}

void DebugInfo::describe(const air::Memory &memory, llvm::GlobalVariable &global) {
  if (memory.isNamed) {
    llvm::DIType *array = builder.createArrayType(
        memory.size * air::bitsOf(memory.element), 0, type(memory.element, memory.isUnsigned),
        builder.getOrCreateArray(
            builder.getOrCreateSubrange(0, static_cast<int64_t>(memory.size))));
    global.addDebugInfo(builder.createGlobalVariableExpression(unit, memory.name, "", files.front(),
                                                               1, array, false));
  }
  for (const auto &[index, name] : memory.variables) {
    uint64_t offset[] = {llvm::dwarf::DW_OP_plus_uconst, index * air::bitsOf(memory.element) / 8};
    global.addDebugInfo(builder.createGlobalVariableExpression(
        unit, name, "", files.front(), 1, type(memory.element, memory.isUnsigned), false, true,
        index == 0 ? nullptr : builder.createExpression(offset)));
  }
}

llvm::DILocation *DebugInfo::locate(const Position &position, const llvm::Function &function) {
  llvm::DIScope *scope = function.getSubprogram();
  if (position.line != 0 && scope->getFile() != files[position.file])
    scope = builder.createLexicalBlockFile(scope, files[position.file]);
  return llvm::DILocation::get(function.getContext(), position.line, position.column, scope);
}

} // namespace attoc::codegen
