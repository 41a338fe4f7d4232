// The consumer that shows diagnostics to a person, in Clang's form.
#pragma once

#include "attoc/Support/Diagnostic.h"

namespace attoc {

class DiagnosticPrinter final : public DiagnosticConsumer {
public:
  /// Writes to standard error, in colour if that is a terminal and NO_COLOR is not set.
  explicit DiagnosticPrinter(llvm::StringRef programName);
  /// Writes to `stream`, without colour.
  DiagnosticPrinter(llvm::StringRef programName, llvm::raw_ostream &stream)
      : programName(programName), stream(stream) {}

  void consume(llvm::ArrayRef<Diagnostic> diagnostics, const SourceManager &sources) override;

  std::string programName; ///< Starts a message that has no place.
  bool usesColour = false;

private:
  llvm::raw_ostream &stream;
};

} // namespace attoc
