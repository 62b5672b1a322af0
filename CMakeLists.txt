cmake_minimum_required(VERSION 3.25)
project(eostar VERSION 0.1.0 DESCRIPTION "Equations of state and neutron stars" LANGUAGES C CXX)

option(EOSTAR_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(EOSTAR_BENCHMARKS "Build the benchmarks" OFF)
option(EOSTAR_WARNINGS_AS_ERRORS "Stop at a compiler warning" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(cmake/Targets.cmake)
include(cmake/Embed.cmake)

find_package(Boost 1.74 CONFIG REQUIRED)
find_package(fmt 9 REQUIRED)
find_package(LibArchive REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS CXX)

add_subdirectory(eos)
add_subdirectory(stars)
add_subdirectory(apps)
if(EOSTAR_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(EOSTAR_BENCHMARKS)
  add_subdirectory(tests/bench)
endif()
