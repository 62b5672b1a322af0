# One program, in which EOSTAR_FUZZER chooses the parser. `./run fuzz` builds and runs it.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(eostar_fuzz ${sources})
eostar_compile_options(eostar_fuzz)
set(commands ${PROJECT_SOURCE_DIR}/apps/eostar)
target_include_directories(eostar_fuzz PRIVATE ${commands} ${PROJECT_SOURCE_DIR}/plugins/lorene)
target_link_libraries(eostar_fuzz PRIVATE eostar::compose)
target_link_options(eostar_fuzz PRIVATE -fsanitize=fuzzer)

# Parsers that are in no library, or in one that needs LORENE. The linter has read them already.
if(CMAKE_CXX_FLAGS MATCHES -fsanitize=fuzzer)
  target_sources(
    eostar_fuzz PRIVATE ${commands}/eval/points.cpp ${commands}/eval/points_file.cpp ${commands}/batch/folder_walk.cpp
                        ${commands}/batch/items.cpp ${commands}/batch/list_file.cpp
                        ${commands}/eval/point_columns.cpp ${commands}/eval/point_names.cpp
                        ${commands}/eval/points_opening.cpp ${commands}/batch/parameter_names.cpp
                        ${commands}/batch/parameter_header.cpp ${commands}/batch/plain_rows.cpp
                        ${commands}/batch/hash.cpp ${PROJECT_SOURCE_DIR}/plugins/lorene/entry.cpp)
  # These parse nothing, and are slow to compile.
  foreach(library stars export results)
    target_compile_options(eostar_${library} PRIVATE -O0 -fno-sanitize=all)
  endforeach()
endif()
