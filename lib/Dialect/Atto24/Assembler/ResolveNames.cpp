// A word is a define, a label, one of `true`, `false` and `null`, or a mnemonic: the first that
// fits. The words of a define are looked up when it is first used, and its cells are counted then
// without being laid down, so defines that double each other cost nothing here.

#include "Assembler/Assembler.h"
#include "Assembler/Headers.h"
#include "Assembler/Mnemonics.h"

#include "attoc/Support/Limits.h"
#include "attoc/Support/Spelling.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace attoc::atto24 {
namespace {

constexpr std::pair<StringLiteral, double> constants[] = {{"true", 1}, {"false", 0}, {"null", 0}};

class Resolver {
public:
  Resolver(Syntax &syntax, Diagnostics &diagnostics)
      : syntax(syntax), diagnostics(diagnostics), uses(syntax.symbols.size()) {}

  void run() {
    for (const Symbol &symbol : syntax.symbols)
      checkLabels(symbol);
    for (SourceStatement &statement : syntax.statements)
      resolveStatement(statement);
    // Resolving a block may find more.
    for (; !blocks.empty(); blocks.pop_front())
      resolveDefine(*blocks.front().first, blocks.front().second);
  }

private:
  /// What is known of a symbol's define.
  struct Use {
    enum class State : uint8_t { Unused, Open, Resolved };

    State state = State::Unused;
    const Item *item = nullptr;  ///< Where it was first used.
    const Use *within = nullptr; ///< The define that has that item, if one does.
  };

  Use &useOf(const Item &item) { return uses[static_cast<size_t>(item.symbol)]; }

  void checkLabels(const Symbol &symbol) {
    auto headOf = [&](size_t label) { return syntax.statements[symbol.labels[label]].head; };
    if (symbol.define && !symbol.labels.empty()) {
      Diagnostic &warning =
          diagnostics.warning(Warning::RepeatedLabel, headOf(0),
                              "this label cannot be used: '" + symbol.name + "' is also a define");
      if (symbol.define->header.empty())
        warning.note(symbol.define->name, "the define is here");
      return;
    }
    for (size_t label = 1; label < symbol.labels.size(); ++label)
      diagnostics
          .warning(Warning::RepeatedLabel, headOf(label),
                   "label '" + symbol.name +
                       "' is defined again; a use means the nearest one before it")
          .note(headOf(label - 1), "the previous one is here");
  }

  void resolveStatement(SourceStatement &statement) {
    bool isInstruction = statement.kind == SourceStatement::Kind::Instruction;
    for (Item &item : itemsIn(statement.items)) {
      resolveItem(item, nullptr, isInstruction && !item.isInList);
      if (item.kind == Item::Kind::Define)
        resolveDefine(item, nullptr);
      statement.isBroken |= isBroken(item);
    }
  }

  /// Resolves the define that the item names, after those that it expands. A chain of defines may
  /// be as long as the source, so this keeps a stack of its own.
  void resolveDefine(const Item &first, const Use *within) {
    struct Frame {
      Define &define;
      Use &use;
      MutableArrayRef<Item> rest;
    };
    SmallVector<Frame> stack;
    auto open = [&](const Item &item, const Use *outer) {
      Use &use = useOf(item);
      if (use.state != Use::State::Unused)
        return false;
      use = {Use::State::Open, &item, outer};
      Define &define = *syntax[item.symbol].define;
      stack.push_back({define, use, itemsIn(define.items)});
      return true;
    };

    open(first, within);
    while (!stack.empty()) {
      auto &[define, use, rest] = stack.back();
      if (rest.empty()) {
        use.state = Use::State::Resolved;
        stack.pop_back();
        continue;
      }
      Item &item = rest.front();
      resolveItem(item, &use, /*isOperand=*/false);
      if (item.kind == Item::Kind::Define && open(item, &use))
        continue;
      if (item.kind == Item::Kind::Define && useOf(item).state == Use::State::Open)
        reject(item, &use, "define '" + item.text + "' is recursive: it expands to itself");
      define.isBroken |= isBroken(item);
      define.size = std::min(define.size + syntax.sizeOf(item), maxImageCells + 1);
      rest = rest.drop_front();
    }
  }

  void resolveItem(Item &item, const Use *within, bool isOperand) {
    if (item.kind == Item::Kind::Word)
      resolveWord(item, within, isOperand);
    else if (item.kind == Item::Kind::AddressOf)
      resolveAddressOf(item, within);
  }

  void resolveWord(Item &item, const Use *within, bool isOperand) {
    const Symbol &symbol = syntax[item.symbol];
    if (symbol.define || !symbol.labels.empty()) {
      item.kind = symbol.define ? Item::Kind::Define : Item::Kind::Label;
      return;
    }
    for (auto [name, value] : constants)
      if (item.text.equals_insensitive(name))
        return makeLiteral(item, value);
    const attort::atto24::OpcodeInfo *info = findMnemonic(item.text);
    if (!info)
      return rejectUndefined(item, within);
    if (!isOperand)
      return makeLiteral(item, static_cast<double>(info->opcode));
    reject(item, within,
           "'" + item.text +
               "' is an instruction, and no label or define; is a ';' missing before it?");
  }

  void resolveAddressOf(Item &item, const Use *within) {
    const Symbol &symbol = syntax[item.symbol];
    if (symbol.define)
      blocks.push_back({&item, within});
    else if (symbol.labels.empty())
      rejectUndefined(item, within);
    else
      reject(item, within,
             "'&' needs a define, but '" + symbol.name +
                 "' is a label; without the '&' it is an address already");
  }

  void makeLiteral(Item &item, double value) {
    item.kind = Item::Kind::Literal;
    item.literals = syntax.addLiterals(value);
  }

  void rejectUndefined(Item &item, const Use *within) {
    if (syntax.isIncomplete || syntax[item.symbol].isInDoubt || diagnostics.hasTooManyErrors())
      item.kind = Item::Kind::Invalid;
    else
      reject(item, within, "undefined name '" + syntax[item.symbol].name + "'", hintFor(item));
  }

  Hint hintFor(const Item &item) const {
    StringRef name = item.text.take_back(syntax[item.symbol].name.size());
    bool isWord = item.kind == Item::Kind::Word;
    for (const attort::atto24::RegisterInfo &info : attort::atto24::registers)
      if (isWord && name == StringRef(info.name))
        return suggest(name, "%" + name);
    if (name.size() > 1 && name.front() == '.' && all_of(name.drop_front(), isDigit))
      return suggest(name, "0" + name);

    // It may be an instruction, taken for an operand because the line before has no ';'.
    bool mayBeInstruction = isWord && item.startsLine && !item.isInList;
    if (Hint hint = hintForForeignMnemonic(name); mayBeInstruction && !hint.empty())
      return hint;

    NearestName nearest(name);
    for (const BuiltInDefine &define : builtInDefines()) {
      if (define.name == name)
        return {"; it needs '#include <" + headerOf(name) + ">'"};
      nearest.consider(define.name);
    }
    for (const Symbol &symbol : syntax.symbols)
      if (symbol.define || (isWord && !symbol.labels.empty()))
        nearest.consider(symbol.name);
    if (mayBeInstruction)
      for (const std::string &mnemonic : mnemonicsLike(name))
        nearest.consider(mnemonic);
    return nearest.hint();
  }

  /// Reports an error in the item, with the trail of defines that led to it.
  void reject(Item &item, const Use *within, const Twine &message, const Hint &hint = {}) {
    item.kind = Item::Kind::Invalid;
    Diagnostic &error = diagnostics.error(item.text, message, hint);
    for (size_t shown = 0; within && shown < limits::trail; within = within->within, ++shown)
      error.note(within->item->text,
                 "in define '" + syntax[within->item->symbol].name + "', which is used here");
  }

  bool isBroken(const Item &item) const {
    return item.kind == Item::Kind::Invalid ||
           (item.kind == Item::Kind::Define && syntax.defineOf(item).isBroken);
  }

  MutableArrayRef<Item> itemsIn(Slice slice) {
    return MutableArrayRef(syntax.items).slice(slice.first, slice.count);
  }

  Syntax &syntax;
  Diagnostics &diagnostics;
  std::vector<Use> uses; ///< By symbol.
  /// Each `&name`, and the define that it is in. A block may name itself, so these wait.
  std::deque<std::pair<const Item *, const Use *>> blocks;
};

} // namespace

void resolveNames(Syntax &syntax, Diagnostics &diagnostics) { Resolver(syntax, diagnostics).run(); }

} // namespace attoc::atto24
