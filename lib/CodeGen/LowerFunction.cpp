// A function's blocks, values and registers, and the operations that LLVM has as they are.
#include "Lowering.h"
#include "Quotients.h"

namespace attoc::codegen {

using air::Op;

FunctionLowering::FunctionLowering(ModuleLowering &parent, air::FunctionId id)
    : parent(parent), id(id), source(parent.source.functions[id]), function(parent.function(id)),
      emit(parent.module), cells(emit), prologue(parent.context) {}

void FunctionLowering::run() {
  llvm::BasicBlock *entry = llvm::BasicBlock::Create(parent.context, "entry", function);
  for (const air::Block &block : source.blocks)
    blocks.push_back(llvm::BasicBlock::Create(parent.context, block.name, function));
  prologue.SetInsertPoint(entry);
  prologue.SetInsertPoint(prologue.CreateBr(blocks.front()));
  if (parent.debugInfo)
    parent.debugInfo->describe(source, *function);

  for (auto [reg, argument] : llvm::zip(parent.signature(id).inputs, function->args())) {
    argument.setName(parent.source.registers[reg.index].name);
    moduleSlots[reg.index] =
        prologue.CreateAlloca(argument.getType(), nullptr, argument.getName() + ".reg");
    prologue.CreateStore(&argument, moduleSlots[reg.index]);
  }
  if (function->getSubprogram())
    for (auto [index, local] : llvm::enumerate(source.locals))
      if (local.role == air::Register::Role::Named)
        parent.debugInfo->describe(local, *slot({static_cast<uint32_t>(index), true}));

  for (air::BlockId block : source.blocks.ids()) {
    emit.SetInsertPoint(blocks[block]);
    lowerBlock(source.blocks[block]);
  }
}

void FunctionLowering::lowerBlock(const air::Block &block) {
  values.assign(block.valueCount, nullptr);
  findDeferred(block);
  for (const air::Instruction &instruction : block.instructions) {
    if (instruction.result && deferred[instruction.result.number()])
      continue;
    if (function->getSubprogram())
      emit.SetCurrentDebugLocation(
          parent.debugInfo->locate(instruction.location.position, *function));
    lowerAndRecord(instruction);
  }
}

/// A pure instruction is deferred if its one use is as the slow operand of a fallback or a store,
/// or by another that is deferred. It is then lowered when `value` is asked for it, on the rare
/// path.
void FunctionLowering::findDeferred(const air::Block &block) {
  enum Use : uint8_t { None, OnceRarely, Other };
  std::vector<Use> uses(block.valueCount, None);
  deferred.assign(block.valueCount, nullptr);
  for (const air::Instruction &instruction : llvm::reverse(block.instructions)) {
    bool isDeferred = instruction.result && uses[instruction.result.number()] == OnceRarely &&
                      effectOf(instruction.op) == air::Effect::Pure;
    if (isDeferred)
      deferred[instruction.result.number()] = &instruction;
    for (auto [index, operand] : llvm::enumerate(instruction.operands))
      if (operand.isResult()) {
        // A fallback is not followed into, which bounds the depth of this recursion in practice.
        bool hasSlowWay = instruction.op == Op::Fallback || instruction.op == Op::CellStore;
        bool isRare = hasSlowWay ? index == 2 && !isDeferred : isDeferred;
        Use &use = uses[operand.number()];
        use = use == None && isRare ? OnceRarely : Other;
      }
  }
}

void FunctionLowering::lowerAndRecord(const air::Instruction &instruction) {
  llvm::Value *result = lower(instruction);
  if (instruction.result)
    values[instruction.result.number()] = result;
}

llvm::Value *FunctionLowering::value(air::Value value) {
  if (value.isConstant())
    return parent.constant(value);
  if (!values[value.number()])
    lowerAndRecord(*deferred[value.number()]);
  return values[value.number()];
}

llvm::AllocaInst *FunctionLowering::slot(air::RegisterId reg) {
  llvm::AllocaInst *&slot = (reg.isLocal ? localSlots : moduleSlots)[reg.index];
  if (!slot) {
    const air::Register &described = parent.source.registerOf(source, reg);
    llvm::Type *type = parent.type(described.type);
    slot = prologue.CreateAlloca(type, nullptr, described.name + ".reg");
    prologue.CreateStore(llvm::Constant::getNullValue(type), slot);
  }
  return slot;
}

llvm::Value *FunctionLowering::get(air::RegisterId reg) {
  return emit.CreateLoad(slot(reg)->getAllocatedType(), slot(reg),
                         parent.source.registerOf(source, reg).name);
}

void FunctionLowering::set(air::RegisterId reg, llvm::Value *value) {
  const air::Register &described = parent.source.registerOf(source, reg);
  if (llvm::isa<llvm::Instruction>(value) && !value->hasName())
    value->setName(described.name);
  bool isWatched = parent.debugInfo && reg.isLocal && described.role == air::Register::Role::Named;
  emit.CreateStore(value, slot(reg), /*isVolatile=*/isWatched);
}

llvm::Value *FunctionLowering::lower(const air::Instruction &instruction) {
  Op op = instruction.op;
  auto operand = [&](size_t index) { return value(instruction.operands[index]); };
  auto target = [&](size_t index) { return blocks[instruction.targets[index]]; };
  llvm::Value *a = instruction.operands.empty() ? nullptr : operand(0);
  llvm::Value *b = instruction.operands.size() < 2 ? nullptr : operand(1);
  llvm::Type *type = parent.type(instruction.result.type());

  switch (op) {
  case Op::Get:
    return get(instruction.reg());
  case Op::Set:
    set(instruction.reg(), a);
    return nullptr;

  case Op::Add:
    return emit.CreateAdd(a, b);
  case Op::Sub:
    return emit.CreateSub(a, b);
  case Op::Mul:
    return emit.CreateMul(a, b);
  case Op::SDiv:
  case Op::UDiv:
  case Op::SRem:
  case Op::URem:
    return lowerDivision(op, a, b);
  case Op::And:
    return emit.CreateAnd(a, b);
  case Op::Or:
    return emit.CreateOr(a, b);
  case Op::Xor:
    return emit.CreateXor(a, b);
  case Op::Shl:
  case Op::LShr:
    return lowerShift(op, a, b);
  case Op::Eq:
    return emit.CreateICmpEQ(a, b);
  case Op::Ne:
    return emit.CreateICmpNE(a, b);
  case Op::SLt:
    return emit.CreateICmpSLT(a, b);
  case Op::SLe:
    return emit.CreateICmpSLE(a, b);
  case Op::ULt:
    return emit.CreateICmpULT(a, b);
  case Op::ULe:
    return emit.CreateICmpULE(a, b);
  case Op::Select:
    return emit.CreateSelect(a, b, operand(2));
  case Op::Fallback:
    return emit.choose(a, [&] { return b; }, [&] { return operand(2); });

  case Op::FAdd:
  case Op::FSub:
  case Op::FMul:
  case Op::FDiv:
  case Op::FRem:
    return lowerFloatBinary(op, a, b);
  case Op::FEq:
    return emit.CreateFCmpOEQ(a, b);
  case Op::FLt:
    return emit.CreateFCmpOLT(a, b);
  case Op::FAbs:
    return emit.CreateUnaryIntrinsic(llvm::Intrinsic::fabs, a);
  case Op::FSqrt:
    return emit.keepPayload(emit.CreateUnaryIntrinsic(llvm::Intrinsic::sqrt, a), a);
  case Op::FFloor:
    return emit.floor(a);
  case Op::Quotient:
    return callQuotient(emit, a, b);
  case Op::FitsInt:
    return emit.fitsInt(a);
  case Op::FitsSingle:
    return emit.fitsSingle(a);

  case Op::ZExt:
    return emit.CreateZExt(a, type);
  case Op::SExt:
    return emit.CreateSExt(a, type);
  case Op::Trunc:
    return emit.CreateTrunc(a, type);
  case Op::IToF:
    return emit.CreateSIToFP(a, type);
  case Op::FCast:
    return emit.castFloat(a, type);
  case Op::FToI:
    return emit.truncateToLong(a);
  case Op::Wrap:
    return emit.wrapToInt(a);

  case Op::Load:
  case Op::Store:
    return lowerAccess(instruction);
  case Op::Addr:
    return base(instruction.memory());
  case Op::CellLoad:
    return lowerCellLoad(instruction);
  case Op::CellStore:
    return lowerCellStore(instruction);
  case Op::CellPeek:
    return cells.peek(a);

  case Op::Call:
    return lowerCall(instruction);
  case Op::Runtime:
    return lowerRuntimeCall(instruction);
  case Op::Guard:
    emit.guard(a, target(0));
    return nullptr;
  case Op::Check:
    return lowerCheck(instruction);
  case Op::Jump:
    return emit.CreateBr(target(0));
  case Op::Branch:
    return emit.CreateCondBr(a, target(0), target(1));
  case Op::Switch:
    return lowerSwitch(instruction);
  case Op::Ret:
  case Op::Unwind:
    return lowerReturn(op == Op::Unwind);
  case Op::Unreachable:
    return emit.CreateUnreachable();

  case Op::Gosub:
  case Op::Expect:
  case Op::StackPush:
  case Op::StackPop:
  case Op::StackSize:
  case Op::JumpBack:
  case Op::Deopt:
  case Op::DeoptCall:
    break;
  }
  llvm::report_fatal_error(llvm::Twine("the passes left a '") + spelling(op) + "' for CodeGen");
}

} // namespace attoc::codegen
