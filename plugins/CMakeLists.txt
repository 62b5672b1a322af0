add_subdirectory(export)
