# Installs eostar, moves the prefix, and builds outside projects on it with find_package and with pkg-config.
cmake_minimum_required(VERSION 3.25)
include(${settings})
include(${CMAKE_CURRENT_LIST_DIR}/expect.cmake)

set(prefix ${scratch}/moved)
set(examples ${prefix}/${doc}/examples)
set(outside ${CMAKE_CURRENT_LIST_DIR}/outside)

function(build_with_cmake source name)
  expect(COMMAND ${CMAKE_COMMAND} -S ${source} -B ${scratch}/${name} -DCMAKE_PREFIX_PATH=${prefix})
  expect(COMMAND ${CMAKE_COMMAND} --build ${scratch}/${name} --parallel 1)
endfunction()

# The compiler is a command line. The program becomes ${scratch}/<module>.
function(build_with_pkg_config module compiler source)
  expect(COMMAND ${pkg_config} --cflags --libs ${module} = ${version})
  separate_arguments(flags UNIX_COMMAND "${output}")
  separate_arguments(compiler UNIX_COMMAND "${compiler}")
  expect(COMMAND ${compiler} ${source} ${flags} -Wl,-rpath,${prefix}/${lib} -o ${scratch}/${module})
endfunction()

function(test_examples language module compiler extension)
  build_with_cmake(${examples}/${language} ${language})
  expect_star_example(${scratch}/${language}/star)
  expect_family_example(${scratch}/${language}/family)
  expect_table_example(${language} ${scratch}/${language}/table ${table})
  build_with_pkg_config(${module} "${compiler}" ${examples}/${language}/star.${extension})
  expect_star_example(${scratch}/${module})
endfunction()

file(REMOVE_RECURSE ${scratch})
set(ENV{DESTDIR} ${scratch}) # This also confines folders that were configured as absolute.
expect(COMMAND ${CMAKE_COMMAND} --install ${build} --prefix /first)
file(RENAME ${scratch}/first ${prefix})
list(JOIN packages ":" packages)
set(ENV{CMAKE_PREFIX_PATH} "${packages}:$ENV{CMAKE_PREFIX_PATH}")
set(ENV{PKG_CONFIG_PATH} "${prefix}/${lib}/pkgconfig:$ENV{PKG_CONFIG_PATH}")

if(has_program)
  expect(COMMAND ${prefix}/${bin}/eostar --version PRINTS ${version})
endif()

test_examples(c eostar "$ENV{CC} $ENV{CFLAGS}" c)
if(has_fortran)
  test_examples(fortran eostar-fortran "$ENV{FC} $ENV{FFLAGS}" f90)
endif()

build_with_cmake(${outside} cxx)
build_with_pkg_config(eostar-cxx "$ENV{CXX} $ENV{CXXFLAGS} -std=c++20" ${outside}/star.cpp)
foreach(program cxx/star eostar-cxx)
  expect(COMMAND ${scratch}/${program} PRINTS "1.40016 Msun, 14.1544 km")
endforeach()

file(REMOVE_RECURSE ${scratch})
