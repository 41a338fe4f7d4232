// An #include is not textual. A file is placed whole, and after it come the files that it includes,
// each followed by its own. A file that has been placed is skipped, so cycles are harmless.

#include "Assembler/Assembler.h"
#include "Assembler/Headers.h"
#include "Assembler/Parser.h"

#include "attoc/Support/Spelling.h"

#include "llvm/ADT/StringSet.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace llvm;

namespace attoc::atto24 {
namespace {

class Placer {
public:
  explicit Placer(Compilation &compilation)
      : folders(compilation.includeFolders), sources(compilation.sources),
        diagnostics(compilation.diagnostics) {}

  Syntax run() {
    placeFile(FileId::Main);
    while (!pending.empty() && !diagnostics.hasTooManyErrors())
      placeInclude(pending.pop_back_val());
    syntax.isIncomplete |= !pending.empty();
    return std::move(syntax);
  }

private:
  void placeFile(FileId file) {
    std::vector<StringRef> includes = parseFile(file, syntax, sources, diagnostics);
    pending.append(includes.rbegin(), includes.rend());
  }

  void placeInclude(StringRef include) {
    StringRef name = include.drop_front().drop_back();
    bool isQuoted = include.starts_with('"');
    if (!isQuoted && (name == wholeLibrary || is_contained(builtInHeaders, name))) {
      for (StringRef header : builtInHeaders)
        if (name == header || name == wholeLibrary)
          placeHeader(header);
      return;
    }

    std::optional<std::string> path = search(name, isQuoted);
    if (!path)
      return isQuoted ? reportMissingFile(include, name) : reportUnknownHeader(include, name);
    if (sources.find(*path))
      return;
    Expected<FileId> file = sources.load(*path, SMLoc::getFromPointer(include.data()));
    if (!file)
      return fail(include, toString(file.takeError()));
    placeFile(*file);
  }

  void placeHeader(StringRef header) {
    if (!placedHeaders.insert(header).second)
      return;
    for (auto [name, value] : builtInDefines()) {
      if (headerOf(name) != header)
        continue;
      Slice items = {static_cast<uint32_t>(syntax.items.size()), 1};
      syntax.items.push_back(
          {.text = {}, .kind = Item::Kind::Literal, .literals = syntax.addLiterals(value)});
      syntax.addDefine(name, {{}, {}, header, items}, diagnostics);
    }
  }

  /// Looks beside the file that names it, if the name is quoted, and then in each -I folder.
  std::optional<std::string> search(StringRef name, bool isQuoted) const {
    if (!sources.readsFiles || name.empty() || name.contains('\0'))
      return std::nullopt;
    SmallVector<StringRef> places(folders.begin(), folders.end());
    if (isQuoted)
      places.insert(places.begin(),
                    sys::path::parent_path(sources.name(sources.position(name).file)));
    // A program written on Windows may part its folders with backslashes.
    std::string written = sources.utf8Of(name);
    std::string withSlashes = sys::path::convert_to_slash(written, sys::path::Style::windows);
    for (StringRef folder : places) {
      for (const std::string &spelling : {written, withSlashes, sources.bytesOf(name)}) {
        SmallString<256> path(sys::path::is_absolute(spelling) ? "" : folder);
        sys::path::append(path, spelling);
        sys::path::remove_dots(path);
        if (sys::fs::exists(path))
          return path.str().str();
      }
    }
    return std::nullopt;
  }

  void reportMissingFile(StringRef include, StringRef name) {
    std::string header = ("<" + name + ">").str();
    bool isHeader = name == wholeLibrary || is_contained(builtInHeaders, name);
    fail(include, "cannot find the file '" + name + "'",
         isHeader ? Hint("; the built-in header is written " + header, FixIt{include, header})
                  : Hint());
  }

  void reportUnknownHeader(StringRef include, StringRef name) {
    NearestName nearest(name.split('.').first);
    nearest.consider(wholeLibrary);
    for (StringRef header : builtInHeaders)
      nearest.consider(header);
    StringRef best = nearest.best();
    fail(include, "unknown header <" + name + ">",
         best.empty() ? Hint("; a file of your own is named in double quotes")
                      : Hint("; did you mean <" + best + ">?", FixIt{name, best.str()}));
  }

  void fail(StringRef include, const Twine &message, const Hint &hint = {}) {
    diagnostics.error(include, message, hint);
    syntax.isIncomplete = true;
  }

  ArrayRef<std::string> folders;
  SourceManager &sources;
  Diagnostics &diagnostics;
  Syntax syntax;
  SmallVector<StringRef> pending; ///< The includes still to place, the next one last.
  StringSet<> placedHeaders;
};

} // namespace

Syntax placeFiles(Compilation &compilation) { return Placer(compilation).run(); }

} // namespace attoc::atto24
