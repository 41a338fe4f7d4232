// check-text [--fix] NAME takes standard input for the text of a file of that name, as an editor
// would pass it. It prints each part of each diagnostic, or else the text with the fix-its applied.

#include "attoc/Frontend/Check.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/raw_ostream.h"

using namespace attoc;
using namespace llvm;

namespace {

std::string rangeOf(StringRef slice, const SourceManager &sources) {
  if (!slice.data())
    return "nowhere";
  auto [begin, end] = sources.range(slice);
  return formatv("{0}:{1}:{2}-{3}:{4}", sources.name(begin.file), begin.line, begin.column,
                 end.line, end.column);
}

void print(StringRef kind, const Diagnostic::Message &message, const SourceManager &sources) {
  const Mark &mark = message.mark;
  StringRef slice = mark.underlined.empty() ? StringRef(mark.caret, 0) : mark.underlined;
  outs() << kind << " " << rangeOf(slice, sources) << " " << message.text << "\n";
}

void printParts(const CheckedSource &checked) {
  constexpr StringLiteral severities[] = {"error", "warning", "note"};
  for (const Diagnostic &diagnostic : checked.diagnostics) {
    print(severities[static_cast<size_t>(diagnostic.severity)], diagnostic.message,
          checked.sources);
    if (diagnostic.warning)
      outs() << "  name " << warningTable[static_cast<size_t>(*diagnostic.warning)].name << "\n";
    for (const Diagnostic::Message &note : diagnostic.notes)
      print("  note", note, checked.sources);
    for (const FixIt &fixIt : diagnostic.fixIts)
      outs() << "  fix-it " << rangeOf(fixIt.slice, checked.sources) << " '" << fixIt.text << "'\n";
  }
}

void printFixed(const CheckedSource &checked) {
  std::vector<FixIt> fixIts;
  for (const Diagnostic &diagnostic : checked.diagnostics)
    append_range(fixIts, diagnostic.fixIts);
  sort(fixIts, [](const FixIt &left, const FixIt &right) {
    return left.slice.begin() < right.slice.begin();
  });
  StringRef rest = checked.sources.text();
  for (const auto &[slice, text] : fixIts) {
    if (slice.begin() < rest.begin() || slice.end() > rest.end())
      continue; // It overlaps the one before, or is in another file.
    outs() << rest.take_front(slice.begin() - rest.begin()) << text;
    rest = rest.drop_front(slice.end() - rest.begin());
  }
  outs() << rest;
}

} // namespace

int main(int argc, const char **argv) {
  bool fixes = argc == 3 && StringRef(argv[1]) == "--fix";
  if (argc != 2 && !fixes) {
    errs() << "usage: check-text [--fix] NAME <TEXT\n";
    return 1;
  }
  RawFile input = ExitOnError("check-text: ")(RawFile::fromStandardInput());
  CheckedSource checked(argv[argc - 1], input.bytes());
  if (fixes)
    printFixed(checked);
  else
    printParts(checked);
  return 0;
}
