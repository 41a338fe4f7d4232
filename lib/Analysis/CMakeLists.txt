attoc_library(Analysis USES AIR)
