attoc_library(Frontend USES Atto24 NPL AttoScript ProcAsm AT2)
