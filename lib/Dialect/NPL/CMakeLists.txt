attoc_library(NPL USES Analysis Support)
