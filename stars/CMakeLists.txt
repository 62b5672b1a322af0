file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
eostar_library(stars ${sources})
# In one unit with other sources, GCC 12 makes the kernel a tenth slower.
set_source_files_properties(spherical/integrator.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(eostar_stars PUBLIC eostar::eos
                                   PRIVATE $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:Eigen3::Eigen>
                                           $<BUILD_INTERFACE:eostar::eos_internal>)

eostar_install_library(stars LANGUAGE CXX NEEDS eos)
set(thread_flags -pthread)
if(eostar_with_OPENMP)
  set(thread_flags ${OpenMP_CXX_FLAGS})
endif()
if(eostar_with_HDF5)
  set(hdf5_module hdf5)
endif()
# The libraries are static, so a program links their dependencies too.
eostar_install_pkg_config(eostar-cxx DESCRIPTION "Equations of state and neutron stars, for C++20"
                          REQUIRES "fmt gsl libarchive ${hdf5_module}"
                          LIBS "-leostar_stars -leostar_eos ${thread_flags}")
