# The web tool, with its page built in.
file(GLOB page_files CONFIGURE_DEPENDS page/*)
eostar_embed_text(${CMAKE_CURRENT_BINARY_DIR}/embedded_page.cpp embedded_page ${page_files})

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(eostar_web STATIC ${sources} ${CMAKE_CURRENT_BINARY_DIR}/embedded_page.cpp)
add_library(eostar::web ALIAS eostar_web)
eostar_compile_options(eostar_web)
target_link_libraries(eostar_web PRIVATE eostar::compose eostar::process LibArchive::LibArchive)

# The module bounds requests through a protected part of httplib::Server, which is not stable between versions.
find_package(PkgConfig)
if(PKG_CONFIG_FOUND)
  pkg_check_modules(httplib IMPORTED_TARGET cpp-httplib>=0.11.4)
endif()
if(httplib_FOUND AND httplib_VERSION VERSION_LESS 0.12)
  eostar_module(http http/module.cpp)
  target_link_libraries(eostar_http PRIVATE PkgConfig::httplib)
endif()
