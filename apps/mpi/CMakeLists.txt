set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI COMPONENTS CXX)
if(NOT MPI_CXX_FOUND)
  return()
endif()

eostar_module(mpi module.cpp)
target_link_libraries(eostar_mpi PRIVATE MPI::MPI_CXX)
