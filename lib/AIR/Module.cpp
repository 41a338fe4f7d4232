// The facts of Ops.def as functions, and the few ways of adding to a module that take a thought.
#include "attoc/AIR/Module.h"

#include "llvm/Support/Endian.h"

namespace attoc::air {

namespace {

struct OpInfo {
  const char *spelling;
  Symbol symbol;
  Effect effect;
};

constexpr OpInfo opInfos[] = {
#define AIR_OP(name, spelling, shape, symbol, effect) {spelling, Symbol::symbol, Effect::effect},
#include "attoc/AIR/Ops.def"
};

} // namespace

const char *spelling(Op op) { return opInfos[static_cast<size_t>(op)].spelling; }
Symbol symbolOf(Op op) { return opInfos[static_cast<size_t>(op)].symbol; }
Effect effectOf(Op op) { return opInfos[static_cast<size_t>(op)].effect; }

const char *spelling(Type type) {
  constexpr const char *names[] = {"void", "i1", "i8", "i16", "i32", "i64", "f32", "f64", "ptr"};
  return names[static_cast<size_t>(type)];
}

RegisterId Function::addLocal(Register reg) {
  locals.push_back(std::move(reg));
  return {static_cast<uint32_t>(locals.size() - 1), true};
}

size_t Function::instructionCount() const {
  size_t count = 0;
  for (const Block &block : blocks)
    count += block.instructions.size();
  return count;
}

bool Function::contains(Op op) const {
  for (const Block &block : blocks)
    for (const Instruction &instruction : block.instructions)
      if (instruction.op == op)
        return true;
  return false;
}

RegisterId Module::addRegister(Register reg) {
  registers.push_back(std::move(reg));
  return {static_cast<uint32_t>(registers.size() - 1), false};
}

MemoryId Module::text(llvm::StringRef text) {
  auto [found, isNew] = texts.try_emplace(text);
  if (isNew)
    found->second =
        memories.add({"", Type::I8, text.size() + 1, Memory::Storage::Constant, text.str()});
  return found->second;
}

MemoryId Module::external(llvm::StringRef name, Type element, Memory::Storage storage) {
  auto [found, isNew] = externalMemories.try_emplace(name);
  if (isNew) {
    auto known = llvm::find_if(memories, [&](const Memory &memory) {
      return memory.storage == storage && memory.name == name;
    });
    found->second = known != memories.end() ? MemoryId(known - memories.begin())
                                            : memories.add({name.str(), element, 0, storage});
  }
  return found->second;
}

ExternId Module::declare(const Extern &function) {
  for (ExternId id : externs.ids())
    if (externs[id].name == function.name)
      return id;
  return externs.add(function);
}

MemoryId Module::exportInts(llvm::StringRef name, llvm::ArrayRef<int32_t> values) {
  std::string bytes(values.size() * sizeof(int32_t), '\0');
  for (size_t i = 0; i < values.size(); ++i)
    llvm::support::endian::write32le(&bytes[i * sizeof(int32_t)], values[i]);
  return memories.add(
      {name.str(), Type::I32, values.size(), Memory::Storage::Exported, std::move(bytes)});
}

} // namespace attoc::air
