attoc_tool(attoc USES Driver)
add_dependencies(attoc runtime)
add_subdirectory(packaging)
