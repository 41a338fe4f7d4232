attoc_tool(air-opt USES Transforms)
