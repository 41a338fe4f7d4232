// What the driver knows of a language. Each folder beside this file defines one Dialect.
#pragma once

#include "attoc/AIR/Module.h"

#include <functional>

namespace attoc {

class Diagnostics;
class SourceManager;

/// One run of a front end, on the file FileId::Main.
struct Compilation {
  SourceManager &sources;
  Diagnostics &diagnostics;
  bool isImage = false;     ///< The file is a binary image, and was loaded as it is.
  std::string variant = {}; ///< The name given to --dialect, if any.
  std::vector<std::string> includeFolders = {};
  std::vector<std::string> nplMacros = {};
  bool nplWrap = false;
  bool interpret = false;
  bool optimise = true; ///< False at -O0.
  bool debugInfo = false;
  /// Tells a user who passed -v of a choice that was made.
  std::function<void(llvm::StringRef)> explain = [](llvm::StringRef) {};
};

/// Each function that takes a Compilation gives nothing once it has reported an error.
struct Dialect {
  const char *title;                       ///< As prose names it.
  llvm::ArrayRef<const char *> names;      ///< For --dialect: its own, then its variants'.
  llvm::ArrayRef<const char *> extensions; ///< Of sources, with the dot.
  /// If the text is plainly in this dialect, what shows it.
  std::optional<std::string> (*recognise)(llvm::StringRef text);
  std::optional<air::Module> (*translate)(Compilation &);
  /// Of a module that `translate` gave. A window needs a library that is loaded at run time.
  bool (*opensWindow)(const air::Module &) = [](const air::Module &) { return false; };

  // For a dialect that has binary images.
  const char *imageExtension = nullptr;
  bool (*recogniseImage)(llvm::StringRef bytes) = nullptr;
  std::optional<std::string> (*emitImage)(Compilation &) = nullptr;
  std::optional<std::string> (*disassemble)(Compilation &) = nullptr;
};

extern const Dialect atto24Dialect, nplDialect, attoScriptDialect, procAsmDialect, at2Dialect;

} // namespace attoc
