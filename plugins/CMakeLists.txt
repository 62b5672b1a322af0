add_subdirectory(export)
add_subdirectory(c)
add_subdirectory(lorene)
