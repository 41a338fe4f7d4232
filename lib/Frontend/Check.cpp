// Runs a whole front end and drops the AIR, since some diagnostics are found while it is built.

#include "attoc/Frontend/Check.h"

#include "attoc/Frontend/Dialects.h"
#include "attoc/Support/Diagnostics.h"

using namespace llvm;

namespace attoc {

CheckedSource::CheckedSource(StringRef name, StringRef text, const CheckOptions &options) {
  DiagnosticList list;
  Diagnostics reports(sources, list);
  Expected<DialectChoice> choice =
      loadInput(RawFile::fromMemory(name, text), options.dialect, sources);
  if (choice) {
    Compilation compilation = {.sources = sources,
                               .diagnostics = reports,
                               .isImage = choice->isImage,
                               .variant = options.dialect,
                               .includeFolders = options.includeFolders,
                               .optimise = false};
    dialect = choice->dialect;
    dialect->translate(compilation);
  } else {
    reports.error(toString(choice.takeError()));
  }
  reports.flush();
  diagnostics = std::move(list.all);
}

} // namespace attoc
