set(modules ${CMAKE_CURRENT_BINARY_DIR}/modules)
# A folder of their own, since pkg-config drops -I/usr/include and Fortran compilers do not look there.
set(installed_modules eostar/fortran)

add_library(eostar_fortran STATIC eostar_binding.f90 eostar.f90)
add_library(eostar::fortran ALIAS eostar_fortran)
eostar_c_and_fortran_options(eostar_fortran)
set_target_properties(eostar_fortran PROPERTIES Fortran_MODULE_DIRECTORY ${modules} POSITION_INDEPENDENT_CODE ON)
target_include_directories(eostar_fortran INTERFACE $<BUILD_INTERFACE:${modules}>
                                          $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/${installed_modules}>)
target_link_libraries(eostar_fortran PUBLIC eostar::c)

eostar_install_library(fortran LANGUAGE Fortran NEEDS c)
eostar_install_pkg_config(eostar-fortran DESCRIPTION "Equations of state and neutron stars, for Fortran"
                          REQUIRES eostar CFLAGS "-I\${includedir}/${installed_modules}" LIBS -leostar_fortran)
install(DIRECTORY ${modules}/ DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/${installed_modules} COMPONENT development)
