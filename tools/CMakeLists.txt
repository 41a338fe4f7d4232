attoc_add_folders(*)
