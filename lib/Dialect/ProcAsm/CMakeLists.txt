attoc_library(ProcAsm USES AIR Support)
