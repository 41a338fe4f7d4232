# That this links shows that the front ends need none of LLVM's code generators.
attoc_tool(check-text USES Frontend)
