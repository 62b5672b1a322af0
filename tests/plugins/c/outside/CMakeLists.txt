# A user's C++ project, which install_test.cmake builds on an installed eostar.
cmake_minimum_required(VERSION 3.16)
project(outside LANGUAGES CXX)

foreach(component fortran no_such_component) # This project has no Fortran.
  find_package(eostar QUIET COMPONENTS ${component})
  if(eostar_FOUND)
    message(FATAL_ERROR "find_package accepted the component ${component}")
  endif()
endforeach()

find_package(eostar 0.1 REQUIRED)
add_executable(star star.cpp)
target_link_libraries(star PRIVATE eostar::stars eostar::export)

# No installed header may need one that is not installed.
get_target_property(folder eostar::stars INTERFACE_INCLUDE_DIRECTORIES)
file(GLOB headers RELATIVE ${folder} ${folder}/eostar.h ${folder}/eostar/*.hpp)
list(FILTER headers EXCLUDE REGEX lorene) # It needs LORENE's.
list(TRANSFORM headers REPLACE "(.+)" "#include <\\1>\n")
file(WRITE ${PROJECT_BINARY_DIR}/headers.cpp ${headers})
target_sources(star PRIVATE ${PROJECT_BINARY_DIR}/headers.cpp)
