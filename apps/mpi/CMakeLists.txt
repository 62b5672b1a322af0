set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI COMPONENTS CXX)
if(NOT MPI_CXX_FOUND)
  return()
endif()

# The program looks for it beside itself, and then in this folder.
add_library(eostar_mpi MODULE module.cpp)
eostar_compile_options(eostar_mpi)
target_link_libraries(eostar_mpi PRIVATE MPI::MPI_CXX)
set_target_properties(eostar_mpi PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
                                            INSTALL_RPATH_USE_LINK_PATH ON)
add_dependencies(eostar eostar_mpi)
install(TARGETS eostar_mpi LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR}/eostar COMPONENT program)
