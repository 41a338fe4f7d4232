attoc_library(AIR USES Support)
