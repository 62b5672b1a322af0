# The Python package. It can be imported from python/ in the build folder; pyproject.toml makes a wheel of it.

if(EOSTAR_PYTHON)
  set(Python_EXECUTABLE ${EOSTAR_PYTHON})
endif()
find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir OUTPUT_VARIABLE nanobind_ROOT
                OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
find_package(nanobind CONFIG REQUIRED)

set(package ${PROJECT_BINARY_DIR}/python/eostar)
file(GLOB sources CONFIGURE_DEPENDS core/*.cpp)
nanobind_add_module(eostar_python NB_SUPPRESS_WARNINGS ${sources})
eostar_compile_options(eostar_python)
target_compile_definitions(eostar_python PRIVATE EOSTAR_VERSION="${PROJECT_VERSION}")
target_link_libraries(eostar_python PRIVATE eostar::results eostar::stars_internal OpenMP::OpenMP_CXX)
set_target_properties(eostar_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package})
set_target_properties(nanobind-static PROPERTIES EXPORT_COMPILE_COMMANDS OFF) # Not ours to lint.

file(MAKE_DIRECTORY ${package})
file(GLOB modules RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/eostar CONFIGURE_DEPENDS eostar/*.py* eostar/py.typed)
foreach(module IN LISTS modules)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/eostar/${module} ${package}/${module} SYMBOLIC)
endforeach()
