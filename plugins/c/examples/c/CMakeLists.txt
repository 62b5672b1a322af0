cmake_minimum_required(VERSION 3.16)
project(eostar_c_examples LANGUAGES C)

find_package(eostar 0.1 REQUIRED COMPONENTS c)

add_executable(star star.c)
target_link_libraries(star PRIVATE eostar::c)
add_executable(table table.c)
target_link_libraries(table PRIVATE eostar::c)
add_executable(family family.c)
target_link_libraries(family PRIVATE eostar::c)
