file(GLOB model_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/data/*.txt)
eostar_embed_text(${CMAKE_CURRENT_BINARY_DIR}/embedded_data.cpp embedded_data ${model_files})

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
eostar_library(eos ${sources} ${CMAKE_CURRENT_BINARY_DIR}/embedded_data.cpp)
target_link_libraries(eostar_eos PRIVATE $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:FastFloat::fast_float>
                                         fmt::fmt LibArchive::LibArchive OpenMP::OpenMP_CXX)

eostar_install_library(eos LANGUAGE CXX PACKAGES "fmt 9" LibArchive "OpenMP COMPONENTS CXX")
