attoc_tool(attoc USES Driver)
