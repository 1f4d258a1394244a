# The third-party libraries for one ABI, which all machines with that ABI share. The host build
# configures this project, and sets CLANG, AR, GUEST_FLAGS and SOURCES.
cmake_minimum_required(VERSION 3.25)
project(hecaton_guest_libraries NONE)

include(../newlib_headers.cmake)
install_newlib_headers("${CMAKE_BINARY_DIR}/include")
file(GLOB_RECURSE headers "${CMAKE_BINARY_DIR}/include/*.h" helpers_include/*.h)

separate_arguments(common_flags UNIX_COMMAND "${GUEST_FLAGS}")
list(APPEND common_flags -O2 -ffunction-sections -fdata-sections -gline-tables-only -w
  "-ffile-prefix-map=${SOURCES}/=" "-ffile-prefix-map=${CMAKE_BINARY_DIR}/="
  "-ffile-prefix-map=${CMAKE_CURRENT_SOURCE_DIR}/=" -fdebug-compilation-dir=.
  "-idirafter${CMAKE_BINARY_DIR}/include")

include(archives.cmake)
include(newlib.cmake)
include(helpers.cmake)
