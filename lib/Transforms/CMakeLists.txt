attoc_library(Transforms USES Analysis)
