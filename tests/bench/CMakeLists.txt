find_package(benchmark 1.7 REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)

# A folder with a suite.py is a suite; its C++ files and main.cpp make the program eostar_<folder>_bench.
file(GLOB suites RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS */suite.py)
foreach(suite IN LISTS suites)
  cmake_path(GET suite PARENT_PATH folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  set(target eostar_${folder}_bench)
  add_executable(${target} main.cpp ${sources})
  eostar_compile_options(${target})
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(${target} PRIVATE eostar::eos_internal eostar::stars_internal benchmark::benchmark
                                          nlohmann_json::nlohmann_json)
endforeach()
