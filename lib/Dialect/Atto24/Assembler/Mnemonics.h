// The words that start instructions, and advice for a word that is not one of them.
#pragma once

#include "abi/Atto24.h"
#include "attoc/Support/Diagnostic.h"

#include "llvm/ADT/StringRef.h"

#include <string>
#include <vector>

namespace attoc::atto24 {

/// The instruction that a word names in any letter case, or null.
const attort::atto24::OpcodeInfo *findMnemonic(llvm::StringRef word);

/// Every mnemonic, in upper case if the word has no lower-case letter.
std::vector<std::string> mnemonicsLike(llvm::StringRef word);

/// For a mnemonic of other assembly languages, what to write instead. Otherwise it is empty.
Hint hintForForeignMnemonic(llvm::StringRef word);

} // namespace attoc::atto24
