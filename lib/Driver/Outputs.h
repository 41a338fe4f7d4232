// The files that one compilation writes: its product, and perhaps a rule for make.
#pragma once

#include "Targets.h"

namespace attoc {

struct Dialect;
class SourceManager;

class Outputs {
public:
  Outputs(const Options &options, const Target &target, const Dialect &dialect,
          const SourceManager &sources);

  /// Refuses to overwrite an input. Call it once the front end has read them all.
  llvm::Error checkPaths() const;

  /// Under a name that the user did not give, replaces only a file of the same kind.
  llvm::Error write(llvm::StringRef product) const;

private:
  llvm::Error checkDefaultNames(llvm::StringRef product) const;
  std::string dependencyRule() const;

  const Options &options;
  const Dialect &dialect;
  const SourceManager &sources;
  std::string productPath;    ///< Empty if the product is not kept.
  std::string dependencyPath; ///< Empty if no rule is wanted.
  std::string ruleTarget;
};

} // namespace attoc
