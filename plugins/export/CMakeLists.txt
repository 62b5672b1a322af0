# Its headers are included as "export/...".
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
eostar_library(export ${sources})
target_include_directories(eostar_export PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/plugins>)
target_compile_definitions(eostar_export PRIVATE EOSTAR_VERSION="${PROJECT_VERSION}")
target_link_libraries(eostar_export PUBLIC eostar::stars
                                    PRIVATE $<BUILD_INTERFACE:eostar::eos_internal> $<BUILD_INTERFACE:Boost::headers>)

eostar_install_library(export LANGUAGE CXX NEEDS stars)
eostar_install_pkg_config(eostar-export DESCRIPTION "Tables for other codes, for C++20"
                          REQUIRES eostar-cxx LIBS -leostar_export)
