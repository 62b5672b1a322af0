# pytest, on the package and the program of this build.

set(pytest ${EOSTAR_PYTHON} -m pytest --quiet)
add_test(NAME python COMMAND ${pytest} ${CMAKE_CURRENT_SOURCE_DIR} -m "not shared")
add_test(NAME python_shared COMMAND ${pytest} ${CMAKE_CURRENT_SOURCE_DIR} -m shared)
add_test(NAME web COMMAND ${pytest} ${PROJECT_SOURCE_DIR}/tests/apps/web)
set_tests_properties(python python_shared web PROPERTIES ENVIRONMENT
                     "PYTHONPATH=${PROJECT_BINARY_DIR}/python;EOSTAR_PROGRAM=$<TARGET_FILE:eostar>")
set_tests_properties(python web PROPERTIES LABELS large)
# Without the folder, pytest finds no such test.
set_tests_properties(python_shared PROPERTIES LABELS shared SKIP_RETURN_CODE 5)
