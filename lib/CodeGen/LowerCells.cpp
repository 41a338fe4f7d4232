// Loads and stores of the machine's cells. Each tests for the kind that its hint names and then
// does as C would. Its slow way serves any other kind, or takes the exit.
#include "Lowering.h"

namespace attoc::codegen {

using air::CellHint;
using air::CellKind;

llvm::BasicBlock *FunctionLowering::exitOf(const air::Instruction &access) {
  if (access.targets.empty())
    llvm::report_fatal_error("the passes left an access to a cell with no exit");
  return blocks[access.targets.front()];
}

llvm::Value *FunctionLowering::lowerCellLoad(const air::Instruction &load) {
  llvm::Value *address = value(load.operands[0]);
  llvm::Type *type = parent.type(load.result.type());
  CellKind kind = kindOf(load.hint());
  auto plainLoad = [&] { return emit.convertNumber(cells.load(kind, address), type); };
  llvm::Value *isPlain = cells.allows({kind, false}, address);
  if (load.hint() == CellHint::OnlyInt) {
    emit.guard(isPlain, exitOf(load));
    return plainLoad();
  }
  return emit.choose(isPlain, plainLoad, [&] {
    emit.guard(cells.lacksTags(attort::VariableCell, address), exitOf(load));
    return emit.convertNumber(cells.get(address), type);
  });
}

llvm::Value *FunctionLowering::storeAs(CellKind kind, const air::Instruction &store,
                                       llvm::Value *number) {
  llvm::Value *address = value(store.operands[0]);
  auto plainStore = [&] {
    cells.store(address, number);
    return nullptr;
  };
  llvm::Value *isPlain = cells.allows({kind, true}, address);
  if (store.hint() == CellHint::OnlyInt) {
    emit.guard(isPlain, exitOf(store));
    return plainStore();
  }
  return emit.choose(isPlain, plainStore, [&] {
    emit.guard(cells.lacksTags(attort::protectedTags, address), exitOf(store));
    cells.set(address, number);
    return nullptr;
  });
}

/// A number is stored in the kind of the hint if that holds it, and otherwise in its own.
llvm::Value *FunctionLowering::lowerCellStore(const air::Instruction &store) {
  CellKind kind = kindOf(store.hint());
  llvm::Type *type = cells.typeOf(kind);
  llvm::Value *number = value(store.operands[1]);
  llvm::Value *fits = emit.getTrue();
  llvm::Value *converted = nullptr;
  if (number->getType()->isIntegerTy(64)) {
    converted = emit.CreateTrunc(number, emit.getInt32Ty());
    fits = emit.CreateICmpEQ(emit.CreateSExt(converted, number->getType()), number);
    kind = CellKind::Int;
  } else if (number->getType() == type || kind == CellKind::Double) {
    converted = emit.convertNumber(number, type);
  } else if (kind == CellKind::Int) {
    fits = emit.fitsInt(number);
    converted = emit.CreateTrunc(emit.truncateToLong(number), type);
  } else {
    fits = emit.fitsSingle(emit.convertNumber(number, emit.getDoubleTy()));
    converted = emit.convertNumber(number, type);
  }

  if (store.hint() == CellHint::OnlyInt) {
    emit.guard(fits, exitOf(store));
    return storeAs(kind, store, converted);
  }
  return emit.choose(
      fits, [&] { return storeAs(kind, store, converted); },
      [&] {
        llvm::Value *own = value(store.operands.back());
        return storeAs(Cells::kindOf(own->getType()), store, own);
      });
}

} // namespace attoc::codegen
