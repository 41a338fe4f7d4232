attoc_library(AttoScript USES AIR Support)
