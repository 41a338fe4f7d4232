# Each library uses only those above it.
add_subdirectory(Support)
add_subdirectory(AIR)
