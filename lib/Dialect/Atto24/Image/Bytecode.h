// A .bytecode file is an image and nothing else: 8 bytes a cell, little-endian, with no header.
#pragma once

#include "Image/Image.h"

#include "attoc/Support/Diagnostics.h"

#include "llvm/ADT/ArrayRef.h"

namespace attoc::atto24 {

/// `bytes` is a file of the SourceManager.
std::optional<Image> readBytecode(llvm::StringRef bytes, Diagnostics &diagnostics);

std::string writeBytecode(llvm::ArrayRef<double> cells);

/// Any whole number of cells is a program, so this only says whether it starts as real ones do.
bool looksLikeBytecode(llvm::StringRef bytes);

} // namespace attoc::atto24
