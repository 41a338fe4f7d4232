attoc_library(Atto24 USES AIR Support)
