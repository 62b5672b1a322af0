# Finds LORENE: Debian's package, or a source tree that was built, named by LORENE_ROOT or HOME_LORENE.
#   LORENE::LORENE     the headers and the library
#   LORENE_LIBRARIES   the library, and those that it needs
#   LORENE_IS_SHARED   whether the library is a shared one
#   LORENE_CODES_DIR   the sources of its programs, if they are there

find_path(LORENE_INCLUDE_DIR star_rot.h HINTS ENV HOME_LORENE PATH_SUFFIXES C++/Include lorene/C++/Include)
find_library(LORENE_LIBRARY lorene HINTS ENV HOME_LORENE PATH_SUFFIXES Lib)
find_path(LORENE_CODES_DIR Nrotstar/nrotstar.C HINTS ENV HOME_LORENE PATH_SUFFIXES Codes share/lorene/Codes)
mark_as_advanced(LORENE_INCLUDE_DIR LORENE_LIBRARY LORENE_CODES_DIR)

set(LORENE_IS_SHARED ON)
set(lorene_needs "")
if(LORENE_LIBRARY MATCHES "\\${CMAKE_STATIC_LIBRARY_SUFFIX}$")
  set(LORENE_IS_SHARED OFF)
  # An archive does not name what it needs. These suit LORENE's usual local_settings.
  set(LORENE_DEPENDENCIES "fftw3;gsl;gslcblas;lapack;blas;cpgplot;pgplot;X11;gfortran"
      CACHE STRING "The libraries that a static LORENE needs")
  string(REGEX REPLACE "lorene([^/]*)$" "lorenef77\\1" lorene_fortran_library ${LORENE_LIBRARY})
  set(lorene_needs ${lorene_fortran_library} ${LORENE_DEPENDENCIES})
endif()
set(LORENE_LIBRARIES ${LORENE_LIBRARY} ${lorene_needs})

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(LORENE REQUIRED_VARS LORENE_LIBRARY LORENE_INCLUDE_DIR)

if(LORENE_FOUND AND NOT TARGET LORENE::LORENE)
  add_library(LORENE::LORENE UNKNOWN IMPORTED GLOBAL)
  set_target_properties(LORENE::LORENE PROPERTIES IMPORTED_LOCATION ${LORENE_LIBRARY}
                                                  INTERFACE_INCLUDE_DIRECTORIES ${LORENE_INCLUDE_DIR}
                                                  INTERFACE_LINK_LIBRARIES "${lorene_needs}")
endif()
