// Writing files so that an accident loses nothing.
#pragma once

#include "llvm/Support/Error.h"

namespace attoc {

enum class FileKind : uint8_t { Plain, Executable };

/// Replaces the file with these bytes, or else leaves it as it was. "-" is standard output.
llvm::Error writeFile(llvm::StringRef path, llvm::StringRef bytes, FileKind kind = FileKind::Plain);

std::error_code writeAll(int descriptor, llvm::StringRef bytes);

/// Whether something is there that is no regular file: a device, a pipe or a folder.
bool isSpecialFile(llvm::StringRef path);

/// Whether the path leads to the regular file that this descriptor has open.
bool isOpenAs(llvm::StringRef path, int descriptor);

} // namespace attoc
