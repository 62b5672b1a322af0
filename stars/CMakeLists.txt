file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
eostar_library(stars ${sources})
target_link_libraries(eostar_stars PUBLIC eostar::eos PRIVATE Boost::headers $<BUILD_INTERFACE:eostar::eos_internal>)
