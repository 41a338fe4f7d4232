// The driver's errors are whole messages for the user, which runDriver shows.
#pragma once

#include "llvm/Support/Error.h"

#include <cerrno>

namespace attoc {

inline llvm::Error failure(const llvm::Twine &message) { return llvm::createStringError(message); }

/// The message, and then the system's reason, as in "cannot write 'x': no space left on device".
inline llvm::Error systemFailure(const llvm::Twine &message,
                                 std::error_code reason = llvm::errnoAsErrorCode()) {
  return failure(message + ": " + llvm::StringRef(reason.message()).lower());
}

} // namespace attoc
