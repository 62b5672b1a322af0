# The header, the shared library and the Fortran binding must have the same functions and constants.
include(${CMAKE_CURRENT_LIST_DIR}/expect.cmake)

# The first group of each match, sorted.
function(find_all result pattern text)
  string(REGEX MATCHALL "${pattern}" matches "${text}")
  list(TRANSFORM matches REPLACE "${pattern}" "\\1")
  list(SORT matches)
  set(${result} "${matches}" PARENT_SCOPE)
endfunction()

function(expect_same first second)
  if(NOT ${first} OR NOT "${${first}}" STREQUAL "${${second}}")
    message(FATAL_ERROR "${first} and ${second} differ:\n${${first}}\n${${second}}")
  endif()
endfunction()

file(READ ${plugin}/include/eostar.h header)
file(READ ${plugin}/fortran/eostar_binding.f90 binding)
expect(COMMAND ${nm} --dynamic --defined-only --format=posix ${library})

find_all(declared_functions "(eostar_[a-z_]+)\\(" "${header}")
find_all(bound_functions "name=\"(eostar_[a-z_]+)\"" "${binding}")
find_all(exported_symbols "([^ \n]+) [^\n]*" "${output}")
expect_same(declared_functions bound_functions)
expect_same(declared_functions exported_symbols)

find_all(declared_constants "(EOSTAR_[A-Z_]+ = -?[0-9]+)" "${header}")
find_all(bound_constants "(EOSTAR_[A-Z_]+ = -?[0-9]+)" "${binding}")
expect_same(declared_constants bound_constants)
