// Memories, and the machine's cells. A cell is an int where it can be, and otherwise a mark that
// points to a second plane of doubles (abi/Resume.h), so whole numbers need no conversion.
#include "Lowering.h"

#include "abi/Resume.h"
#include "attoc/AIR/Runtime.h"

#include "llvm/IR/MDBuilder.h"

namespace attoc::codegen {

namespace {

llvm::Value *loadPlane(ModuleLowering &parent, llvm::IRBuilder<> &builder, llvm::StringRef name) {
  llvm::LoadInst *plane = builder.CreateLoad(
      builder.getPtrTy(), parent.runtimeVariable(name, builder.getPtrTy()), name);
  plane->setMetadata(llvm::LLVMContext::MD_invariant_load, llvm::MDNode::get(parent.context, {}));
  return plane;
}

llvm::StringRef planeName(llvm::Type *plane) {
  return plane->isDoubleTy() ? "atto_cell_wide" : "atto_cell_ints";
}

/// Turns the next number away too, since LLVM tests for the least int alone with an instruction
/// that x86 cannot fuse with its jump.
llvm::Value *isClearOfMark(Emitter &emit, llvm::Value *narrow) {
  return emit.CreateICmpSGT(narrow, emit.getInt32(attort::wideCell + 1));
}

/// Bits are compared, to tell -0 from 0.
llvm::Value *isSameNumber(Emitter &emit, llvm::Value *narrow, llvm::Value *number) {
  llvm::Value *back =
      emit.CreateBitCast(emit.CreateSIToFP(narrow, number->getType()), emit.getInt64Ty());
  return emit.CreateICmpEQ(back, emit.CreateBitCast(number, back->getType()));
}

/// A game keeps positions as floats and reads them as ints, so this rare path must not be slow.
void returnWideAsInt(ModuleLowering &parent, Emitter &emit, llvm::Value *address) {
  auto load = [&](llvm::Type *plane) {
    return emit.CreateLoad(plane, emit.CreateGEP(plane, loadPlane(parent, emit, planeName(plane)),
                                                 emit.CreateZExt(address, emit.getInt64Ty())));
  };
  llvm::BasicBlock *slow = emit.addBlock("slow");
  // Of the two numbers that come here, only the mark is even.
  emit.guard(emit.CreateIsNull(emit.CreateAnd(load(emit.getInt32Ty()), 1)), slow);
  llvm::Value *whole = emit.truncateToLong(load(emit.getDoubleTy()));
  emit.guard(emit.CreateICmpNE(whole, emit.getInt64(INT64_MIN)), slow);
  emit.CreateRet(emit.CreateTrunc(whole, emit.getInt32Ty()));
  emit.SetInsertPoint(slow);
}

} // namespace

llvm::Value *FunctionLowering::base(air::MemoryId id) {
  const air::Memory &memory = parent.source.memories[id];
  if (memory.storage != air::Memory::Storage::Indirect)
    return parent.memory(id);
  llvm::LoadInst *pointer = emit.CreateLoad(emit.getPtrTy(), parent.memory(id));
  parent.tagAccess(pointer, "pointers");
  return pointer;
}

llvm::Value *FunctionLowering::element(llvm::Type *type, llvm::Value *base, llvm::Value *index) {
  llvm::Type *offset = parent.module.getDataLayout().getIndexType(base->getType());
  return emit.CreateInBoundsGEP(type, base, emit.CreateZExtOrTrunc(index, offset));
}

llvm::Value *FunctionLowering::lowerAccess(const air::Instruction &instruction) {
  const air::Memory &memory = parent.source.memories[instruction.memory()];
  llvm::Type *type = parent.type(memory.element);
  llvm::Value *pointer = element(type, base(instruction.memory()), value(instruction.operands[0]));
  llvm::Instruction *access = nullptr;
  if (instruction.op == air::Op::Load)
    access = emit.CreateLoad(type, pointer);
  else
    access = emit.CreateStore(value(instruction.operands[1]), pointer,
                              /*isVolatile=*/parent.debugInfo && !memory.variables.empty());
  parent.tagAccess(access, memory.name);
  return access;
}

llvm::Value *FunctionLowering::cellCount() {
  llvm::LoadInst *count = emit.CreateLoad(
      emit.getInt32Ty(), parent.runtimeVariable("atto_cell_count", emit.getInt32Ty()), "cells");
  parent.tagAccess(count, "atto_cell_count");
  // The upper bound tells LLVM that an address that passed the test is far from overflowing.
  count->setMetadata(llvm::LLVMContext::MD_range,
                     llvm::MDBuilder(parent.context)
                         .createRange(llvm::APInt(32, parent.source.machine->cellCount),
                                      llvm::APInt(32, 1U << 30)));
  return count;
}

llvm::Value *FunctionLowering::cellPointer(llvm::Type *plane, llvm::Value *address) {
  if (plane->isDoubleTy())
    return element(plane, loadPlane(parent, emit, planeName(plane)), address);
  if (!cellInts)
    cellInts = loadPlane(parent, prologue, planeName(plane));
  return element(plane, cellInts, address);
}

llvm::Value *FunctionLowering::loadCell(llvm::Type *plane, llvm::Value *address) {
  llvm::LoadInst *load = emit.CreateLoad(plane, cellPointer(plane, address));
  parent.tagAccess(load, planeName(plane));
  return load;
}

llvm::Value *FunctionLowering::storeCell(llvm::Value *address, llvm::Value *value) {
  llvm::Type *plane = value->getType();
  parent.tagAccess(emit.CreateStore(value, cellPointer(plane, address)), planeName(plane));
  return nullptr;
}

/// Most data lies after all the code, where one comparison settles it.
llvm::Value *FunctionLowering::lowerCellWritable(llvm::Value *address) {
  const std::vector<air::Span> &watched = parent.source.machine->watched;
  if (watched.empty())
    return emit.CreateICmpULT(address, cellCount());
  llvm::Value *codeEnd = emit.getInt32(watched.back().end);
  llvm::Value *isAfterCode =
      emit.CreateICmpULT(emit.CreateSub(address, codeEnd), emit.CreateSub(cellCount(), codeEnd));
  auto isUnwatched = [&] {
    llvm::Type *byte = emit.getInt8Ty();
    llvm::Value *map = parent.runtimeVariable("atto_watched", llvm::ArrayType::get(byte, 0));
    llvm::LoadInst *mark = emit.CreateLoad(byte, element(byte, map, address));
    parent.tagAccess(mark, "atto_watched");
    return emit.CreateIsNull(mark);
  };
  return emit.choose(
      isAfterCode, [&] { return emit.getTrue(); },
      [&] {
        return emit.choose(emit.CreateICmpULT(address, codeEnd), isUnwatched,
                           [&] { return emit.getFalse(); });
      });
}

llvm::Value *FunctionLowering::lowerCellIsInt(llvm::Value *address) {
  return emit.choose(
      isClearOfMark(emit, loadCell(emit.getInt32Ty(), address)), [&] { return emit.getTrue(); },
      [&] {
        llvm::Value *number = lowerCellLoad(emit.getDoubleTy(), address);
        return isSameNumber(emit, emit.CreateTrunc(emit.truncateToLong(number), emit.getInt32Ty()),
                            number);
      });
}

llvm::Value *FunctionLowering::lowerCellLoad(llvm::Type *type, llvm::Value *address) {
  llvm::Value *narrow = loadCell(emit.getInt32Ty(), address);
  if (type->isDoubleTy())
    return emit.choose(
        emit.CreateICmpNE(narrow, emit.getInt32(attort::wideCell)),
        [&] { return emit.CreateSIToFP(narrow, type); }, [&] { return loadCell(type, address); },
        false);
  llvm::Function *convert =
      parent.coldRuntimeFunction(rt::atto_cell_as_int(), [&](Emitter &body, llvm::Value *cell) {
        returnWideAsInt(parent, body, cell);
      });
  return emit.choose(
      isClearOfMark(emit, narrow), [&] { return narrow; },
      [&] { return emit.call(convert, address); });
}

llvm::Value *FunctionLowering::lowerCellStore(llvm::ArrayRef<air::Value> operands) {
  llvm::Value *address = value(operands[0]);
  llvm::Value *number = value(operands[1]);
  llvm::Type *type = number->getType();
  llvm::Value *mark = emit.getInt32(attort::wideCell);
  auto storeWide = [&] {
    llvm::Value *wide = value(operands.back());
    storeCell(address,
              wide->getType()->isDoubleTy() ? wide : emit.CreateSIToFP(wide, emit.getDoubleTy()));
    return storeCell(address, mark);
  };

  llvm::Value *whole = type->isDoubleTy() ? emit.truncateToLong(number) : number;
  llvm::Value *narrow = emit.CreateTrunc(whole, emit.getInt32Ty());
  llvm::Value *fits = isClearOfMark(emit, narrow);
  if (type->isDoubleTy()) {
    fits = emit.CreateAnd(fits, isSameNumber(emit, narrow, number));
  } else if (narrow != number) {
    fits = emit.CreateAnd(fits, emit.CreateICmpEQ(emit.CreateSExt(narrow, type), number));
  }
  return emit.choose(
      fits, [&] { return storeCell(address, narrow); }, storeWide, !type->isDoubleTy());
}

} // namespace attoc::codegen
