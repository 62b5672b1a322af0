# Writes a source file that defines `std::string_view eostar::<function>(std::string_view name)`, which returns
# the text of the given file whose name, less its extension, is `name`.
function(eostar_embed_text output function)
  set(source "#include <string_view>\n\nnamespace eostar {\nstd::string_view ${function}(std::string_view name) {\n")
  foreach(path IN LISTS ARGN)
    cmake_path(GET path STEM name)
    file(READ ${path} text)
    string(APPEND source "  if (name == \"${name}\") return R\"eostar(${text})eostar\";\n")
  endforeach()
  string(APPEND source "  return {};\n}\n}  // namespace eostar\n")
  file(WRITE ${output}.new "${source}")
  file(COPY_FILE ${output}.new ${output} ONLY_IF_DIFFERENT)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${ARGN})
endfunction()
