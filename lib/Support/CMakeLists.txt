attoc_library(Support LLVM support)
