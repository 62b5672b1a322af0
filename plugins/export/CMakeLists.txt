find_package(HDF5 1.10.7 REQUIRED COMPONENTS C)

# The shared HDF5 loads curl and TLS at every start, so programs take the archive beside it, if there is one.
# The archive is not position-independent, so shared libraries and modules take the shared one.
set(hdf5_for_programs HDF5::HDF5)
list(GET HDF5_C_LIBRARIES 0 hdf5_library)
cmake_path(REPLACE_EXTENSION hdf5_library LAST_ONLY ${CMAKE_STATIC_LIBRARY_SUFFIX} OUTPUT_VARIABLE hdf5_archive)
if(EXISTS ${hdf5_archive})
  list(SUBLIST HDF5_C_LIBRARIES 1 -1 hdf5_dependencies)
  # Only the driver for Amazon S3 needs these.
  list(FILTER hdf5_dependencies EXCLUDE REGEX "lib(curl|crypto)\\.")
  add_library(eostar_hdf5_archive STATIC IMPORTED GLOBAL)
  set_target_properties(eostar_hdf5_archive PROPERTIES IMPORTED_LOCATION ${hdf5_archive}
                                                       INTERFACE_LINK_LIBRARIES "${hdf5_dependencies}")
  set(hdf5_for_programs eostar_hdf5_archive)
endif()

add_library(eostar_hdf5 INTERFACE)
add_library(eostar::hdf5 ALIAS eostar_hdf5)
target_include_directories(eostar_hdf5 SYSTEM INTERFACE ${HDF5_C_INCLUDE_DIRS})
target_link_libraries(
  eostar_hdf5 INTERFACE "$<IF:$<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>,${hdf5_for_programs},HDF5::HDF5>")

# Its headers are included as "export/...".
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
eostar_library(export ${sources})
target_include_directories(eostar_export PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/plugins>)
target_compile_definitions(eostar_export PRIVATE EOSTAR_VERSION="${PROJECT_VERSION}")
target_link_libraries(eostar_export PUBLIC eostar::stars
                                    PRIVATE $<BUILD_INTERFACE:eostar::eos_internal> $<BUILD_INTERFACE:Boost::headers>
                                            $<BUILD_INTERFACE:eostar::hdf5> $<INSTALL_INTERFACE:HDF5::HDF5>)

eostar_install_library(export LANGUAGE CXX NEEDS stars PACKAGES "HDF5 COMPONENTS C")
eostar_install_pkg_config(eostar-export DESCRIPTION "Tables for other codes, for C++20" REQUIRES "eostar-cxx hdf5"
                          LIBS -leostar_export)
