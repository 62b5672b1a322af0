cmake_minimum_required(VERSION 3.16)
project(eostar_fortran_examples LANGUAGES Fortran)

find_package(eostar 0.1 REQUIRED COMPONENTS fortran)

add_executable(star star.f90)
target_link_libraries(star PRIVATE eostar::fortran)
add_executable(table table.f90)
target_link_libraries(table PRIVATE eostar::fortran)
add_executable(family family.f90)
target_link_libraries(family PRIVATE eostar::fortran)
