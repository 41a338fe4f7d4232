// The image is the statements' cells and then the `&name` blocks. All sizes are known by now, so
// every address is settled, and an image that is too large refused, before a cell is laid. A define
// is expanded once and copied after that, so the time taken is linear in the source and the image.

#include "Assembler/Assembler.h"

#include "attoc/Support/Limits.h"
#include "attoc/Support/SourceManager.h"

using namespace llvm;

namespace attoc::atto24 {
namespace {

bool hasOpcode(const SourceStatement &statement) {
  return statement.kind == SourceStatement::Kind::Instruction ||
         statement.kind == SourceStatement::Kind::ImplicitExit;
}

class Layout {
public:
  Layout(Syntax &syntax, const SourceManager &sources, Diagnostics &diagnostics)
      : syntax(syntax), sources(sources), diagnostics(diagnostics),
        placings(syntax.symbols.size()) {}

  std::optional<Image> run() {
    if (!placeStatements())
      return std::nullopt;
    for (auto [index, statement] : enumerate(syntax.statements))
      if (!placeBlocks(statement, index))
        return std::nullopt;

    image.cells.reserve(size);
    image.statements.reserve(syntax.statements.size() + blocks.size());
    for (auto [index, statement] : enumerate(syntax.statements))
      layStatement(statement, index);
    for (Block block : blocks)
      layBlock(block);
    return std::move(image);
  }

private:
  /// Where a symbol's define has got to.
  struct Placing {
    uint32_t itemsMet = 0;                 ///< By `placeBlocks`.
    std::optional<Address> block = {};     ///< What `&name` gives.
    std::optional<Address> expansion = {}; ///< Where its cells were first laid.
  };

  struct Block {
    SymbolId symbol;
    size_t statement; ///< The one that first led to it.
  };

  Placing &placingOf(SymbolId symbol) { return placings[static_cast<size_t>(symbol)]; }

  bool placeStatements() {
    for (SourceStatement &statement : syntax.statements) {
      statement.address = size;
      if (!statement.head.empty())
        lastHead = statement.head;
      if (!grow(hasOpcode(statement) ? 1 : 0))
        return false;
      for (const Item &item : syntax.itemsIn(statement.items))
        if (!grow(syntax.sizeOf(item), &item))
          return false;
    }
    return true;
  }

  /// Blocks go in the order in which their `&name` is met, and a block's own items are met right
  /// then. A define remembers how many of its items have been met, since they hold nothing new.
  bool placeBlocks(const SourceStatement &statement, size_t index) {
    if (!statement.head.empty())
      lastHead = statement.head;
    SmallVector<SymbolId> stack;
    auto isFinished = [&](SymbolId symbol) {
      return placingOf(symbol).itemsMet == syntax[symbol].define->items.count;
    };
    auto leadsOn = [&](const Item &item) {
      return (item.kind == Item::Kind::Define && !isFinished(item.symbol)) ||
             (item.kind == Item::Kind::AddressOf && !placingOf(item.symbol).block);
    };
    auto enter = [&](const Item &item) {
      if (stack.size() == limits::nesting) {
        diagnostics.error(item.text,
                          "defines are nested more than " + Twine(limits::nesting) + " deep");
        return false;
      }
      stack.push_back(item.symbol);
      if (item.kind == Item::Kind::Define)
        return true;
      placingOf(item.symbol).block = size;
      blocks.push_back({item.symbol, index});
      return grow(syntax.defineOf(item).size, &item);
    };

    for (const Item &outermost : syntax.itemsIn(statement.items)) {
      if (leadsOn(outermost) && !enter(outermost))
        return false;
      while (!stack.empty()) {
        if (isFinished(stack.back())) {
          stack.pop_back();
          continue;
        }
        uint32_t &met = placingOf(stack.back()).itemsMet;
        const Item &item = syntax.itemsIn(syntax[stack.back()].define->items)[met];
        if (!leadsOn(item))
          ++met;
        else if (!enter(item))
          return false;
      }
    }
    return true;
  }

  bool grow(uint32_t cells, const Item *item = nullptr) {
    size += cells;
    if (size <= maxImageCells)
      return true;
    Diagnostic &error = diagnostics.error(lastHead, "the image grows here past the limit of " +
                                                        Twine(maxImageCells) + " cells");
    if (item && cells > 1)
      error.note(item->text,
                 "this takes " + (cells > maxImageCells ? "more than that by itself"
                                                        : std::to_string(cells) + " of them"));
    return false;
  }

  void layStatement(const SourceStatement &statement, size_t index) {
    if (statement.kind == SourceStatement::Kind::Label)
      image.labels.push_back({statement.head.str(), statement.address});
    if (hasOpcode(statement))
      image.cells.push_back(static_cast<double>(statement.opcode));
    layItems(statement.items, index);
    record(statement.address, statement.head, /*isData=*/!hasOpcode(statement));
  }

  void layBlock(Block block) {
    const Symbol &symbol = syntax[block.symbol];
    Address address = image.cells.size();
    image.blocks.push_back({symbol.name.str(), address});
    layItems(symbol.define->items, block.statement);
    record(address, symbol.define->directive, /*isData=*/true);
  }

  void record(Address begin, StringRef head, bool isData) {
    if (image.cells.size() > begin)
      image.statements.push_back(
          {begin, head.empty() ? Position{} : sources.position(head), isData});
  }

  /// `place` is the statement from which a repeated label is seen.
  void layItems(Slice items, size_t place) {
    SmallVector<ArrayRef<Item>> stack = {syntax.itemsIn(items)};
    while (!stack.empty()) {
      if (stack.back().empty()) {
        stack.pop_back();
        continue;
      }
      const Item &item = stack.back().front();
      stack.back() = stack.back().drop_front();
      switch (item.kind) {
      case Item::Kind::Literal:
        append_range(image.cells, syntax.literalsOf(item));
        break;
      case Item::Kind::Label:
        image.cells.push_back(0);
        layLabel(image.cells.size() - 1, item.symbol, place);
        break;
      case Item::Kind::AddressOf:
        image.blockUses.push_back(image.cells.size());
        image.cells.push_back(*placingOf(item.symbol).block);
        break;
      case Item::Kind::Define:
        if (std::optional<Address> &expansion = placingOf(item.symbol).expansion) {
          copyExpansion(*expansion, syntax.sizeOf(item), place);
        } else {
          expansion = image.cells.size();
          stack.push_back(syntax.itemsIn(syntax.defineOf(item).items));
        }
        break;
      case Item::Kind::Word:
      case Item::Kind::Invalid:
        image.cells.push_back(0);
        break;
      }
    }
  }

  /// The copy differs from the original only where a repeated label means another from here.
  void copyExpansion(Address from, uint32_t count, size_t place) {
    Address to = image.cells.size();
    image.cells.resize(to + count);
    std::copy_n(image.cells.begin() + from, count, image.cells.begin() + to);
    for (size_t use = lower_bound(image.labelUses, from) - image.labelUses.begin();
         use < image.labelUses.size() && image.labelUses[use] < from + count; ++use)
      layLabel(image.labelUses[use] - from + to, usedLabels[use], place);
    for (size_t use = lower_bound(image.blockUses, from) - image.blockUses.begin();
         use < image.blockUses.size() && image.blockUses[use] < from + count; ++use)
      image.blockUses.push_back(image.blockUses[use] - from + to);
  }

  /// A label means the nearest definition before the place or, if there is none, the last of all.
  void layLabel(Address cell, SymbolId symbol, size_t place) {
    ArrayRef<uint32_t> labels = syntax[symbol].labels;
    const uint32_t *after = lower_bound(labels, place);
    uint32_t label = after == labels.begin() ? labels.back() : after[-1];
    image.cells[cell] = syntax.statements[label].address;
    image.labelUses.push_back(cell);
    usedLabels.push_back(symbol);
  }

  Syntax &syntax;
  const SourceManager &sources;
  Diagnostics &diagnostics;
  std::vector<Placing> placings; ///< By symbol.
  std::vector<Block> blocks;
  std::deque<SymbolId> usedLabels; ///< Beside image.labelUses.
  StringRef lastHead;              ///< Of the statement that is being placed.
  uint32_t size = 0;
  Image image;
};

} // namespace

std::optional<Image> layOut(Syntax &syntax, const SourceManager &sources,
                            Diagnostics &diagnostics) {
  return Layout(syntax, sources, diagnostics).run();
}

} // namespace attoc::atto24
