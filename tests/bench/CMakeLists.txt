find_package(benchmark 1.7 REQUIRED)

# A folder with a suite.py is a suite; its C++ files and main.cpp make the program eostar_<folder>_bench.
file(GLOB suites RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS */suite.py)
if(NOT TARGET eostar::lorene)
  list(REMOVE_ITEM suites lorene/suite.py)
endif()
foreach(suite IN LISTS suites)
  cmake_path(GET suite PARENT_PATH folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(NOT sources)
    continue()
  endif()
  set(target eostar_${folder}_bench)
  add_executable(${target} main.cpp ${sources})
  eostar_compile_options(${target})
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(${target} PRIVATE eostar::eos_internal eostar::stars_internal benchmark::benchmark
                                          nlohmann_json::nlohmann_json)
endforeach()
if(TARGET eostar::lorene)
  target_link_libraries(eostar_lorene_bench PRIVATE eostar::lorene)
endif()

# The command's own code, which is in no library.
file(GLOB batch_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/apps/eostar/batch/*.cpp)
target_sources(eostar_batch_bench PRIVATE ${batch_sources})
target_include_directories(eostar_batch_bench PRIVATE ${PROJECT_SOURCE_DIR}/apps/eostar)
target_link_libraries(eostar_batch_bench PRIVATE eostar::apps)
