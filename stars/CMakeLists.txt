find_package(Eigen3 3.4 CONFIG REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
eostar_library(stars ${sources})
target_link_libraries(eostar_stars PUBLIC eostar::eos PRIVATE Boost::headers Eigen3::Eigen $<BUILD_INTERFACE:eostar::eos_internal>)
