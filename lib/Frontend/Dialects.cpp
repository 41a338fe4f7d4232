// Tells which dialect a file is in. --dialect has the last word, then the extension, then the
// content. The exception is `.asm`, which people give to any assembly language: there the content
// is asked first, and the extension only settles doubt.

#include "attoc/Frontend/Dialects.h"

#include "attoc/Support/Spelling.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"

using namespace llvm;

namespace attoc {

ArrayRef<const Dialect *> allDialects() {
  static constexpr const Dialect *all[] = {&atto24Dialect, &nplDialect, &attoScriptDialect,
                                           &procAsmDialect, &at2Dialect};
  return all;
}

std::vector<StringRef> dialectNames() {
  std::vector<StringRef> names;
  for (const Dialect *dialect : allDialects())
    append_range(names, dialect->names);
  return names;
}

namespace {

constexpr StringLiteral vagueExtension = ".asm";

template <typename Predicate> const Dialect *findDialect(Predicate predicate) {
  for (const Dialect *dialect : allDialects())
    if (predicate(*dialect))
      return dialect;
  return nullptr;
}

std::string byExtension(StringRef extension) { return ("its name ends in " + extension).str(); }

/// `named` and `owner` are the dialects, if any, that --dialect names and whose sources have this
/// extension.
std::optional<DialectChoice> chooseImage(StringRef bytes, StringRef extension, const Dialect *named,
                                         const Dialect *owner) {
  auto mayBe = [&](const Dialect &d) { return d.imageExtension && (!named || named == &d); };
  if (const Dialect *dialect =
          findDialect([&](const Dialect &d) { return mayBe(d) && extension == d.imageExtension; }))
    return DialectChoice{dialect, true, byExtension(extension)};
  if (const Dialect *dialect = findDialect(
          [&](const Dialect &d) { return mayBe(d) && !owner && d.recogniseImage(bytes); }))
    return DialectChoice{dialect, true, "its bytes have the form of one"};
  return std::nullopt;
}

std::vector<DialectChoice> recognise(StringRef text) {
  std::vector<DialectChoice> candidates;
  for (const Dialect *dialect : allDialects()) {
    std::optional<std::string> sign = dialect->recognise(text);
    // procasm ignores whatever comes before its first procedure, which may look like anything.
    if (sign && dialect == &procAsmDialect)
      return {{dialect, false, *sign}};
    if (sign)
      candidates.push_back({dialect, false, *sign});
  }
  return candidates;
}

Error doubt(StringRef file, ArrayRef<DialectChoice> candidates) {
  if (candidates.empty())
    return createStringError("cannot tell which dialect '" + file +
                             "' is in; pass --dialect=NAME, where " + "NAME is one of " +
                             join(dialectNames(), ", "));
  std::vector<std::string> titles, options;
  for (const DialectChoice &candidate : candidates) {
    titles.emplace_back(candidate.dialect->title);
    options.push_back(std::string("--dialect=") + candidate.dialect->names.front());
  }
  return createStringError("cannot tell whether '" + file + "' is " + join(titles, " or ") +
                           "; pass " + join(options, " or "));
}

} // namespace

Expected<DialectChoice> loadInput(RawFile input, StringRef requested, SourceManager &sources) {
  std::string extension = sys::path::extension(input.name).lower();
  const Dialect *named =
      findDialect([&](const Dialect &d) { return is_contained(d.names, requested); });
  const Dialect *owner =
      findDialect([&](const Dialect &d) { return is_contained(d.extensions, extension); });
  if (!named && !requested.empty()) {
    std::string hint = didYouMean(requested, dialectNames()).text;
    return createStringError(
        "unknown dialect '" + requested + "'" +
        (hint.empty() ? "; the dialects are " + join(dialectNames(), ", ") : hint));
  }

  if (std::optional<DialectChoice> image = chooseImage(input.bytes(), extension, named, owner)) {
    sources.addImage(std::move(input));
    return *image;
  }
  if (Error error = sources.addText(std::move(input)).takeError())
    return error;

  if (named)
    return DialectChoice{named, false, "--dialect says so"};
  if (owner && extension != vagueExtension)
    return DialectChoice{owner, false, byExtension(extension)};
  std::vector<DialectChoice> candidates = recognise(sources.text());
  if (candidates.size() == 1 && candidates.front().dialect != owner)
    return candidates.front();
  if (owner)
    return DialectChoice{owner, false, byExtension(extension)};
  return doubt(sources.name(), candidates);
}

} // namespace attoc
