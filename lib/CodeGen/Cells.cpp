#include "Cells.h"

#include "attoc/AIR/SharedData.h"

#include "llvm/IR/MDBuilder.h"

namespace attoc::codegen {

using namespace llvm;
using attort::CellAccess;
using attort::CellKind;

namespace {

/// By Cells::Call. No symbol of a program's has a blank.
constexpr StringLiteral callNames[] = {"",         "cell allows", "cell lacks tags",
                                       "cell get", "cell set",    "cell peek"};

/// To alias analysis the three arrays are one, since the runtime may move a value between them.
constexpr StringLiteral cells = "cells";
constexpr StringLiteral values = "values";
constexpr StringLiteral notes = "notes";

constexpr StringLiteral leastCountFlag = "atto.cells";

} // namespace

void Cells::setLeastCount(Module &module, uint32_t count) {
  module.addModuleFlag(Module::Min, leastCountFlag, std::min(count, 1U << 29));
}

uint32_t Cells::leastCount(const Module &module) {
  return mdconst::extract<ConstantInt>(module.getModuleFlag(leastCountFlag))->getZExtValue();
}

Type *Cells::typeOf(CellKind kind) const {
  if (kind == CellKind::Int)
    return emit.getInt32Ty();
  return kind == CellKind::Single ? emit.getFloatTy() : emit.getDoubleTy();
}

CellKind Cells::kindOf(const Type *type) {
  if (type->isIntegerTy())
    return CellKind::Int;
  return type->isFloatTy() ? CellKind::Single : CellKind::Double;
}

GlobalVariable *Cells::runtimeVariable(StringRef name, Type *type) {
  auto *global = cast<GlobalVariable>(emit.module.getOrInsertGlobal(name, type));
  global->setDSOLocal(true);
  return global;
}

/// Into the array of that type.
Value *Cells::pointer(Type *type, Value *address) {
  const StringRef arrays[] = {ATTO_SHARED(atto_cell_ints).name, ATTO_SHARED(atto_cell_singles).name,
                              ATTO_SHARED(atto_cell_doubles).name};
  StringRef name =
      type->isIntegerTy(8) ? ATTO_SHARED(atto_cell_tags).name : arrays[size_t(kindOf(type))];
  LoadInst *array = emit.CreateLoad(emit.getPtrTy(), runtimeVariable(name, emit.getPtrTy()),
                                    name.rsplit('_').second);
  array->setMetadata(LLVMContext::MD_invariant_load, MDNode::get(emit.getContext(), {}));
  return emit.element(type, array, address);
}

Value *Cells::load(CellKind kind, Value *address) {
  LoadInst *load = emit.CreateLoad(typeOf(kind), pointer(typeOf(kind), address));
  emit.tagAccess(load, cells, values);
  return load;
}

void Cells::store(Value *address, Value *number) {
  emit.tagAccess(emit.CreateStore(number, pointer(number->getType(), address)), cells, values);
}

void Cells::confineToCells(Instruction *instruction) { emit.tagAccess(instruction, cells); }

CallInst *Cells::callOpaque(Call call, Type *result, ArrayRef<Value *> arguments) {
  SmallVector<Type *> types;
  for (Value *argument : arguments)
    types.push_back(argument->getType());
  std::string name = callNames[size_t(call)].str();
  if (call == Call::Set)
    name += std::to_string(int(kindOf(types.back())));
  Function *callee = emit.module.getFunction(name);
  if (!callee) {
    callee = Function::Create(FunctionType::get(result, types, false), Function::ExternalLinkage,
                              name, emit.module);
    describeAsInstruction(*callee);
    callee->addFnAttr(Attribute::NoMerge);
    // A test claims an effect, so that it stays where it is and each access keeps its own.
    if (call == Call::Allows || call == Call::LacksTags)
      callee->setOnlyAccessesInaccessibleMemory();
    if (call == Call::Get)
      callee->setMemoryEffects(
          MemoryEffects::readOnly().getWithoutLoc(IRMemLocation::InaccessibleMem));
    if (call == Call::Peek) {
      callee->setMemoryEffects(MemoryEffects::argMemOnly(ModRefInfo::Ref));
      callee->addFnAttr(Attribute::Speculatable);
    }
  }
  return emit.CreateCall(callee, arguments);
}

Value *Cells::allows(CellAccess access, Value *address) {
  return callOpaque(Call::Allows, emit.getInt1Ty(),
                    {address, emit.getInt8(uint8_t(access.kind)), emit.getInt1(access.writes)});
}

Value *Cells::lacksTags(uint8_t tags, Value *address) {
  return callOpaque(Call::LacksTags, emit.getInt1Ty(), {address, emit.getInt8(tags)});
}

Value *Cells::get(Value *address) {
  CallInst *call = callOpaque(Call::Get, emit.getDoubleTy(), address);
  confineToCells(call);
  return call;
}

void Cells::set(Value *address, Value *number) {
  confineToCells(callOpaque(Call::Set, emit.getVoidTy(), {address, number}));
}

/// Compiled code neither freezes a cell nor stores to one that is frozen. The pointer stands for
/// the notes: LLVM hoists no call that reads other memory than its arguments' out of a loop that
/// writes.
Value *Cells::peek(Value *address) {
  CallInst *call = callOpaque(Call::Peek, emit.getInt64Ty(), {address, epoch()});
  emit.tagAccess(call, notes);
  return call;
}

Cells::Call Cells::classify(const Instruction &instruction) {
  const auto *call = dyn_cast<CallInst>(&instruction);
  const Function *callee = call ? call->getCalledFunction() : nullptr;
  for (size_t index = 1; callee && index < std::size(callNames); ++index)
    if (callee->isDeclaration() && callee->getName().starts_with(callNames[index]))
      return Call(index);
  return Call::None;
}

static CellAccess accessIn(const Value *kind, const Value *writes) {
  return {CellKind(cast<ConstantInt>(kind)->getZExtValue()), cast<ConstantInt>(writes)->isOne()};
}

CellAccess Cells::accessOf(const CallInst &allows) {
  return accessIn(allows.getArgOperand(1), allows.getArgOperand(2));
}

Value *Cells::expand(Call call, ArrayRef<Value *> arguments, bool isInMemory) {
  checksRange = !isInMemory;
  Value *address = arguments[0];
  switch (call) {
  case Call::Allows:
    return expandAllows(accessIn(arguments[1], arguments[2]), address);
  case Call::LacksTags:
    return ifInMemory(
        address, [&] { return emit.CreateIsNull(emit.CreateAnd(loadTag(address), arguments[1])); });
  case Call::Get:
    return expandGet(address);
  case Call::Peek:
    return expandPeek(emit.CreateFreeze(address)); // It may have been speculated.
  case Call::Set:
    expandSet(address, arguments[1]);
    break;
  case Call::None:
    break;
  }
  return nullptr;
}

Value *Cells::loadTag(Value *address) {
  LoadInst *tag = emit.CreateLoad(emit.getInt8Ty(), pointer(emit.getInt8Ty(), address), "tag");
  emit.tagAccess(tag, cells, "tags");
  return tag;
}

Value *Cells::ifInMemory(Value *address, Emitter::Arm test) {
  if (!checksRange)
    return test();
  LoadInst *count = emit.CreateLoad(
      emit.getInt32Ty(), runtimeVariable(ATTO_SHARED(atto_cell_count).name, emit.getInt32Ty()),
      "cells");
  emit.tagAccess(count, ATTO_SHARED(atto_cell_count).name);
  // The upper bound tells LLVM that an address that passed the test is far from overflowing.
  count->setMetadata(LLVMContext::MD_range,
                     MDBuilder(emit.getContext())
                         .createRange(APInt(32, leastCount(emit.module)), APInt(32, 1U << 30)));
  return emit.choose(emit.CreateICmpULT(address, count), test, [&] { return emit.getFalse(); });
}

Value *Cells::expandAllows(CellAccess access, Value *address) {
  return ifInMemory(address, [&] {
    // The int itself tells. That turns away the least int, and the next as well, since LLVM tests
    // for the least alone with an instruction that x86 cannot fuse with its jump.
    if (access == CellAccess{CellKind::Int, false})
      return emit.CreateICmpSGT(load(CellKind::Int, address), emit.getInt32(attort::notAnInt + 1));
    // A float's slow way serves the few that have other tags as well.
    Value *tag = loadTag(address);
    return emit.CreateICmpEQ(access.kind == CellKind::Int ? emit.CreateAnd(tag, access.testedTags())
                                                          : tag,
                             emit.getInt8(tagOf(access.kind)));
  });
}

Value *Cells::expandGet(Value *address) {
  Value *tag = loadTag(address);
  auto loadOr = [&](CellKind kind, Emitter::Arm otherwise) {
    return emit.choose(
        emit.CreateIsNotNull(emit.CreateAnd(tag, tagOf(kind))),
        [&] { return emit.convertNumber(load(kind, address), emit.getDoubleTy()); }, otherwise,
        /*isLikely=*/false);
  };
  return loadOr(CellKind::Single, [&] {
    return loadOr(CellKind::Double, [&] {
      return emit.CreateSIToFP(load(CellKind::Int, address), emit.getDoubleTy());
    });
  });
}

void Cells::expandSet(Value *address, Value *number) {
  CellKind kind = kindOf(number->getType());
  Value *tag =
      emit.CreateOr(emit.CreateAnd(loadTag(address), uint8_t(~attort::kindTags)), tagOf(kind));
  emit.tagAccess(emit.CreateStore(tag, pointer(emit.getInt8Ty(), address)), cells, "tags");
  if (kind != CellKind::Int)
    store(address, emit.getInt32(attort::notAnInt));
  store(address, number);

  emit.tagAccess(emit.CreateStore(emit.CreateAdd(loadEpoch(), emit.getInt64(1)), epoch()), cells,
                 "epoch");
}

GlobalVariable *Cells::epoch() {
  return runtimeVariable(ATTO_SHARED(atto_cell_epoch).name, emit.getInt64Ty());
}

Value *Cells::loadEpoch() {
  LoadInst *load = emit.CreateLoad(emit.getInt64Ty(), epoch(), "epoch");
  emit.tagAccess(load, cells, "epoch");
  return load;
}

Value *Cells::expandPeek(Value *address) {
  Value *isFrozen = ifInMemory(address, [&] {
    return emit.CreateIsNotNull(emit.CreateAnd(loadTag(address), attort::FrozenCell));
  });
  auto loadNote = [&] {
    LoadInst *note = emit.CreateLoad(emit.getInt64Ty(), pointer(emit.getDoubleTy(), address));
    emit.tagAccess(note, notes);
    return note;
  };
  return emit.choose(isFrozen, loadNote, [&] { return emit.getInt64(0); });
}

} // namespace attoc::codegen
