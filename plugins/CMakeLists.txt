add_subdirectory(export)
add_subdirectory(results)
add_subdirectory(c)
add_subdirectory(lorene)
