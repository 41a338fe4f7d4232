// The assembler's phases, in order.

#include "Assembler/Assembler.h"

namespace attoc::atto24 {

std::optional<Image> assemble(Compilation &compilation) {
  Diagnostics &diagnostics = compilation.diagnostics;
  Syntax syntax = placeFiles(compilation);
  resolveNames(syntax, diagnostics);
  std::optional<Image> image = layOut(syntax, compilation.sources, diagnostics);
  if (image)
    checkOperands(syntax, *image, diagnostics);
  if (image && !diagnostics.hasErrors() && !diagnostics.ignoresWarnings)
    checkFlow(syntax, *image, diagnostics);
  if (diagnostics.hasErrors())
    return std::nullopt;
  return image;
}

} // namespace attoc::atto24
