// A statement is a head and a flat row of items, so the parser needs no recursion. Its one subtlety
// is where a statement ends, since the ';' may be left out at the end of a line. Names are not
// looked up here: any may be defined further on, or in another file.

#include "Assembler/Parser.h"

#include "Assembler/Lexer.h"
#include "Assembler/Mnemonics.h"

#include "attoc/Support/Limits.h"
#include "attoc/Support/Spelling.h"

using namespace llvm;
using attort::atto24::Opcode;

namespace attoc::atto24 {
namespace {

class Parser {
public:
  Parser(FileId file, Syntax &syntax, const SourceManager &sources, Diagnostics &diagnostics)
      : file(file), lexer(sources, file), syntax(syntax), diagnostics(diagnostics) {}

  /// file := statement*
  std::vector<StringRef> parseFile() {
    advance();
    while (token.kind != Kind::End && !diagnostics.hasTooManyErrors())
      parseStatement();
    syntax.isIncomplete |= token.kind != Kind::End;
    if (file == FileId::Main && !hasNoExit && !endsInBareExit)
      syntax.statements.push_back({{}, {}, SourceStatement::Kind::ImplicitExit, Opcode::Exit});
    return std::move(includes);
  }

private:
  using Kind = Token::Kind;

  /// statement := LABEL | instruction | data | directive | ';'
  void parseStatement() {
    isBroken = false;
    endsInBareExit = false;
    switch (token.kind) {
    case Kind::Semicolon:
      return advance();
    case Kind::Label:
      return parseLabel();
    case Kind::Word:
      return parseInstruction();
    case Kind::Literal:
    case Kind::Open:
      return parseData();
    case Kind::Directive:
      return parseDirective();
    case Kind::Register:
    case Kind::AddressOf:
      return reject("a statement cannot start with '" + token.text +
                    "'; to lay it down as data, put it in brackets");
    default:
      return reject("a statement cannot start with '" + token.text + "'");
    }
  }

  void parseLabel() {
    StringRef name = token.text.drop_back();
    syntax[syntax.intern(name)].labels.push_back(syntax.statements.size());
    syntax.statements.push_back({name, {}, SourceStatement::Kind::Label});
    advance();
  }

  /// instruction := MNEMONIC items
  void parseInstruction() {
    StringRef mnemonic = token.text;
    const attort::atto24::OpcodeInfo *info = findMnemonic(mnemonic);
    if (!info)
      return rejectUnknownInstruction();
    advance();
    endsInBareExit = info->opcode == Opcode::Exit && token.kind == Kind::End;
    Slice items = parseItems();
    syntax.statements.push_back(
        {mnemonic, items, SourceStatement::Kind::Instruction, info->opcode, isBroken});
  }

  void rejectUnknownInstruction() {
    StringRef word = token.text;
    Token following = Lexer(lexer).next();
    std::string message = ("unknown instruction '" + word + "'").str();
    Hint hint = hintForUnknownInstruction();
    if (following.text.starts_with(':'))
      hint = {"; a label has no space before its ':'",
              FixIt{StringRef(word.end(), following.text.begin() - word.end()), ""}};
    else if (hint.empty() && following.startsLine)
      hint = {"; if it is a label, put ':' after it", FixIt{word.take_back(0), ":"}};
    else
      return reject(message, {}, hint);
    // Its uses are not to blame.
    syntax[syntax.intern(word)].isInDoubt = true;
    reject(message, {}, hint);
  }

  Hint hintForUnknownInstruction() {
    StringRef word = token.text;
    // Most assembly languages start a comment with ';', and a comment does not end in one.
    if (previous.kind == Kind::Semicolon && !token.startsLine && !lexer.restOfLine().contains(';'))
      return "; a comment starts with '//'";
    if (word.equals_insensitive("define") || word.equals_insensitive("include"))
      return suggest(word, "#" + word);
    const Symbol &symbol = syntax[syntax.intern(word)];
    if (symbol.define)
      return {"; to lay a define's cells down here, write '[" + word + "]'",
              FixIt{word, ("[" + word + "]").str()}};
    if (!symbol.labels.empty())
      return suggest(word, "call " + word);
    Hint hint = hintForForeignMnemonic(word);
    return hint.empty() ? didYouMean(word, mnemonicsLike(word)) : hint;
  }

  /// data := ( LITERAL | list ) items
  void parseData() {
    StringRef head = token.text;
    Slice items = parseItems();
    syntax.statements.push_back({head, items, SourceStatement::Kind::Data, {}, isBroken});
  }

  /// directive := define | include | '#noexit'
  void parseDirective() {
    if (token.text.equals_insensitive("#define"))
      return parseDefine();
    if (token.text.equals_insensitive("#include"))
      return parseInclude();
    if (token.text.equals_insensitive("#noexit")) {
      if (file != FileId::Main)
        error(token.text, "'" + token.text + "' belongs in the main file");
      hasNoExit = true;
      return advance();
    }
    Hint hint = didYouMean(token.text, std::array{"#define", "#include", "#noexit"});
    syntax.isIncomplete |= !hint.empty();
    reject("unknown directive '" + token.text + "'", {},
           hint.empty() && token.text == "#" ? "; a comment starts with '//'" : hint);
  }

  /// define := '#define' WORD items
  void parseDefine() {
    Define define = {token.text, {}};
    advance();
    if (token.kind != Kind::Word) {
      syntax.isIncomplete = true;
      return reject("expected a name after '" + define.directive + "'", define.directive);
    }
    define.name = token.text;
    advance();
    define.items = parseItems();
    define.isBroken = isBroken;
    syntax.addDefine(define.name, define, diagnostics);
  }

  /// include := '#include' ( '"' PATH '"' | '<' NAME '>' )
  void parseInclude() {
    StringRef directive = token.text;
    previous = std::exchange(token, lexer.nextPath());
    if (token.kind != Kind::Literal || !token.cells.empty()) {
      syntax.isIncomplete = true;
      return reject("expected \"path\" or <name> after '" + directive + "'", directive);
    }
    includes.push_back(token.text);
    advance();
  }

  /// items := ( item | ',' )* [ ';' ]
  /// item  := LITERAL | REGISTER | WORD | '&' WORD | list
  /// list  := '[' ( item | ',' )* ']'
  Slice parseItems() {
    auto first = static_cast<uint32_t>(syntax.items.size());
    SmallVector<StringRef> open;
    for (; !isBoundary() && !(open.empty() && startsNextLine()) && !diagnostics.hasTooManyErrors();
         advance()) {
      if (token.kind == Kind::Open && open.size() == limits::nesting) {
        reject("brackets are nested more than " + Twine(limits::nesting) + " deep");
        break;
      }
      if (token.kind == Kind::Open)
        open.push_back(token.text);
      else if (token.kind == Kind::Close && open.empty())
        error(token.text, "this ']' closes no list");
      else if (token.kind == Kind::Close)
        open.pop_back();
      else if (token.kind != Kind::Comma)
        syntax.items.push_back(parseItem(!open.empty()));
    }

    if (isBoundary() && !open.empty() && !isBroken)
      error(open.back(), "this list has no closing ']'");
    else if (isBoundary() && needsSemicolon() && !isBroken)
      error(token.text, "expected ';' before '" + token.text + "'");
    // The words beside an error are in doubt: they may be a comment, a string or the next line.
    if (isBroken)
      syntax.items.resize(first);
    return {first, static_cast<uint32_t>(syntax.items.size() - first)};
  }

  Item parseItem(bool isInList) {
    Item item = {token.text, Item::Kind::Invalid, isInList, token.startsLine};
    if (token.kind == Kind::Invalid) {
      error(token.fault, token.message);
    } else if (token.kind == Kind::Word) {
      item.kind = Item::Kind::Word;
      item.symbol = syntax.intern(token.text);
    } else if (token.kind == Kind::AddressOf) {
      item.kind = Item::Kind::AddressOf;
      item.symbol = syntax.intern(token.text.drop_front());
    } else {
      item.kind = Item::Kind::Literal;
      item.literals = syntax.addLiterals(token.cells);
    }
    return item;
  }

  /// The token can be no part of a row of items.
  bool isBoundary() const {
    return token.kind == Kind::Semicolon || token.kind == Kind::End || token.kind == Kind::Label ||
           token.kind == Kind::Directive;
  }

  /// The token starts a statement, though the one before it has no ';'.
  bool startsNextLine() const {
    return token.startsLine && previous.kind != Kind::Comma &&
           (token.kind == Kind::Label || token.kind == Kind::Directive ||
            (token.kind == Kind::Word && findMnemonic(token.text)));
  }

  bool needsSemicolon() const {
    return token.kind != Kind::Semicolon && token.kind != Kind::End && !startsNextLine();
  }

  /// Reports that the token is wrong, or else that it is missing after `last`, and skips to the
  /// next statement.
  void reject(const Twine &message, StringRef last = {}, const Hint &hint = {}) {
    if (token.kind == Kind::Invalid)
      error(token.fault, token.message);
    else
      error(!last.empty() && (token.startsLine || token.kind == Kind::End) ? last : token.text,
            message, hint);
    // It may have been a label with a slip in it.
    syntax.isIncomplete |= token.kind == Kind::Invalid;
    if (last.empty() || !startsNextLine())
      do
        advance();
      while (needsSemicolon());
    // What was skipped may have been the data that supplies an instruction's operands.
    syntax.statements.push_back({previous.text, {}, SourceStatement::Kind::Data, {}, true});
  }

  void error(StringRef text, const Twine &message, const Hint &hint = {}) {
    isBroken = true;
    Diagnostic &diagnostic = diagnostics.error(text, message, hint);
    // A missing quote turns code into string and string into code, and shows only further on.
    if (!longString.empty() && text.data() >= longString.end() &&
        !StringRef(longString.end(), text.data() - longString.end()).contains('\n')) {
      diagnostic.note(longString,
                      "the string before it starts here; is its closing quote missing?");
      syntax.isIncomplete = true;
    }
    longString = {};
  }

  void advance() {
    if (token.text.contains('\n'))
      longString = token.text;
    previous = std::exchange(token, lexer.next());
    syntax.isIncomplete |= token.kind == Kind::Invalid && token.text.contains('\n');
  }

  FileId file;
  Lexer lexer;
  Syntax &syntax;
  Diagnostics &diagnostics;
  Token token;
  Token previous;
  StringRef longString; ///< The last token that spanned lines.
  std::vector<StringRef> includes;
  bool isBroken = false; ///< This statement has had an error.
  bool hasNoExit = false;
  bool endsInBareExit = false;
};

} // namespace

std::vector<StringRef> parseFile(FileId file, Syntax &syntax, const SourceManager &sources,
                                 Diagnostics &diagnostics) {
  return Parser(file, syntax, sources, diagnostics).parseFile();
}

} // namespace attoc::atto24
