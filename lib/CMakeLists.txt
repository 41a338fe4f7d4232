# Each library uses only those before it.
attoc_add_folders(Support AIR Transforms Dialect/* CodeGen Driver)
