# The tests of the C interface and the Fortran module are in those languages, and see only what users see.

set(examples ${PROJECT_SOURCE_DIR}/plugins/c/examples)
set(table ${CMAKE_CURRENT_BINARY_DIR}/model_table)

function(eostar_plain_program name library)
  add_executable(eostar_${name} ${ARGN})
  eostar_c_and_fortran_options(eostar_${name})
  target_link_libraries(eostar_${name} PRIVATE ${library})
endfunction()

function(eostar_plain_test name label)
  add_test(NAME ${name} COMMAND ${ARGN})
  set_tests_properties(${name} PROPERTIES LABELS ${label} FIXTURES_REQUIRED c_table SKIP_RETURN_CODE 77)
endfunction()

function(eostar_test_examples language extension)
  foreach(name family star table)
    eostar_plain_program(${language}_${name} eostar::${language} ${examples}/${language}/${name}.${extension})
  endforeach()
  if(CMAKE_CROSSCOMPILING)
    return()
  endif()
  eostar_plain_test(${language}_examples quick ${CMAKE_COMMAND} -Dlanguage=${language} -Dtable=${table}
                    -Dprograms=${CMAKE_CURRENT_BINARY_DIR}/eostar_${language}_
                    -P ${CMAKE_CURRENT_SOURCE_DIR}/examples_test.cmake)
endfunction()

file(GLOB sources CONFIGURE_DEPENDS *.c)
eostar_plain_program(c_tests "eostar::c;Threads::Threads;m" ${sources})
target_compile_options(eostar_c_tests PRIVATE -O0)
file(MAKE_DIRECTORY ${table})
add_test(NAME c_table COMMAND eostar_c_tests write ${table})
set_tests_properties(c_table PROPERTIES FIXTURES_SETUP c_table)

eostar_plain_test(c quick eostar_c_tests quick ${table})
eostar_plain_test(c_shared shared eostar_c_tests shared)
if(NOT APPLE) # It reads an ELF library's symbols.
  eostar_plain_test(c_declarations quick ${CMAKE_COMMAND} -Dplugin=${PROJECT_SOURCE_DIR}/plugins/c -Dnm=${CMAKE_NM}
                    -Dlibrary=$<TARGET_SONAME_FILE:eostar_c> -P ${CMAKE_CURRENT_SOURCE_DIR}/declarations_test.cmake)
endif()
eostar_test_examples(c c)

if(eostar_with_FORTRAN)
  eostar_plain_program(fortran_tests eostar::fortran module_test.f90)
  # As many Fortran programs are built.
  target_compile_options(eostar_fortran_tests PRIVATE
                         "$<$<Fortran_COMPILER_ID:GNU>:-O0;-ffpe-trap=invalid,zero,overflow>")
  eostar_plain_test(fortran quick eostar_fortran_tests ${table})
  eostar_test_examples(fortran f90)
endif()

configure_file(install_settings.cmake.in install_settings.cmake @ONLY)
eostar_plain_test(install large ${CMAKE_COMMAND} -Dsettings=${CMAKE_CURRENT_BINARY_DIR}/install_settings.cmake
                  -P ${CMAKE_CURRENT_SOURCE_DIR}/install_test.cmake)
