# Each library uses only those before it.
attoc_add_folders(Support AIR Analysis Transforms Dialect/* Frontend CodeGen Driver)
