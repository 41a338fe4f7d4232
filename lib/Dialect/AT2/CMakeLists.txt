attoc_library(AT2 USES AIR Support)
