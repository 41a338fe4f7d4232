// An Atto-24 program as it was written: the statements of all its files in the order in which they
// are placed, and its defines. Brackets and commas lay no cells, so a list is only its items here.
#pragma once

#include "Image/Image.h"

#include "abi/Atto24.h"
#include "attoc/Support/Diagnostics.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringMap.h"

#include <deque>

namespace attoc::atto24 {

constexpr uint32_t maxImageCells = attort::atto24::maxCells - attort::atto24::spareCells;

/// A part of one of Syntax's vectors.
struct Slice {
  uint32_t first = 0;
  uint32_t count = 0;
};

enum class SymbolId : uint32_t {};

struct Item {
  enum class Kind : uint8_t {
    Literal,   ///< Anything whose cells are known.
    Word,      ///< Until `resolveNames` makes it one of the other kinds.
    Define,    ///< The cells of the symbol's define.
    Label,     ///< The address of the symbol's label.
    AddressOf, ///< The address of the symbol's block.
    Invalid,   ///< It has had its error, and stands as one cell.
  };

  llvm::StringRef text;
  Kind kind = Kind::Invalid;
  bool isInList = false;
  bool startsLine = false;
  SymbolId symbol = {};
  Slice literals = {};
};

struct Define {
  llvm::StringRef directive; ///< Its `#define`. This and the name are empty in a built-in header.
  llvm::StringRef name;
  llvm::StringRef header = {}; ///< The built-in one that it is from.
  Slice items = {};
  bool isBroken = false; ///< An error leaves its cells in doubt.
  uint32_t size = 0;     ///< In cells, from `resolveNames`; at most one more than an image holds.
};

struct SourceStatement {
  enum class Kind : uint8_t { Label, Instruction, Data, ImplicitExit };

  llvm::StringRef head; ///< Its first token; of a label, without the colon.
  Slice items = {};
  Kind kind = Kind::Data;
  attort::atto24::Opcode opcode = {};
  bool isBroken = false; ///< An error leaves its cells in doubt.
  Address address = 0;   ///< From `layOut`.
};

/// All that one word names.
struct Symbol {
  llvm::StringRef name;
  Define *define = nullptr;                   ///< The one that holds.
  llvm::SmallVector<uint32_t, 2> labels = {}; ///< Indices of statements, in order.
  bool isInDoubt = false; ///< A statement with an error may have been meant to define it.
};

struct Syntax {
  std::deque<SourceStatement> statements;
  std::deque<Define> defines;
  std::deque<Symbol> symbols;
  llvm::StringMap<SymbolId> symbolsByName;
  std::vector<Item> items;
  std::vector<double> literals;
  /// An error has hidden some text, so a name that seems undefined may not be.
  bool isIncomplete = false;

  SymbolId intern(llvm::StringRef name);
  Symbol &operator[](SymbolId id) { return symbols[static_cast<size_t>(id)]; }
  const Symbol &operator[](SymbolId id) const { return symbols[static_cast<size_t>(id)]; }

  Slice addLiterals(llvm::ArrayRef<double> cells);
  /// Makes this the define that holds for the name, and warns if it replaces a different one.
  void addDefine(llvm::StringRef name, const Define &define, Diagnostics &diagnostics);

  llvm::ArrayRef<Item> itemsIn(Slice slice) const {
    return llvm::ArrayRef(items).slice(slice.first, slice.count);
  }
  llvm::ArrayRef<double> literalsOf(const Item &item) const {
    return llvm::ArrayRef(literals).slice(item.literals.first, item.literals.count);
  }
  const Define &defineOf(const Item &item) const { return *(*this)[item.symbol].define; }

  /// In cells, once names are resolved.
  uint32_t sizeOf(const Item &item) const;
};

} // namespace attoc::atto24
