attoc_library(NPL USES AIR Support)
