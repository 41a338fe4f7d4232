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

  llvm::Error write(llvm::StringRef product) const;

private:
  std::string dependencyRule() const;

  const Options &options;
  const SourceManager &sources;
  std::string productPath;    ///< Empty if the product is not kept.
  std::string dependencyPath; ///< Empty if no rule is wanted.
  std::string ruleTarget;
};

} // namespace attoc
