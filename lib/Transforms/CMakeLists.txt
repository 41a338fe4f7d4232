attoc_library(Transforms USES AIR)
