# The third-party libraries that guests link: the targets libraries_hard and libraries_soft build
# them once for each floating-point ABI, from sources that are unpacked once.
set(HECATON_NEWLIB_TARBALL /usr/src/newlib/newlib-3.3.0.tar.xz
  CACHE FILEPATH "newlib 3.3's sources")
set(HECATON_GCC_TARBALL /usr/src/gcc-12/gcc-12.2.0-dfsg.tar.xz
  CACHE FILEPATH "GCC 12's sources, for libgcc")
foreach(tarball IN ITEMS HECATON_NEWLIB_TARBALL HECATON_GCC_TARBALL)
  if(NOT EXISTS "${${tarball}}")
    message(FATAL_ERROR "${${tarball}} is missing: run `make deps`, or set ${tarball}.")
  endif()
endforeach()
find_program(HECATON_AR NAMES llvm-ar-19 llvm-ar HINTS "${LLVM_TOOLS_BINARY_DIR}" REQUIRED)

# Unpacks the members that match the remaining arguments.
function(unpack name tarball)
  set(folder "${HECATON_THIRD_PARTY}/sources/${name}")
  add_custom_command(OUTPUT "${folder}/unpacked"
    COMMAND "${CMAKE_COMMAND}" "-DTARBALL=${tarball}" "-DFOLDER=${folder}" "-DPATTERNS=${ARGN}"
      -P "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/guest/unpack.cmake"
    DEPENDS "${tarball}"
    COMMENT "Unpacking ${name}" VERBATIM)
  add_custom_target(sources_${name} DEPENDS "${folder}/unpacked")
endfunction()

unpack(newlib "${HECATON_NEWLIB_TARBALL}" "*/newlib/libc/*" "*/newlib/libm/*" "*/COPYING.NEWLIB")
unpack(gcc "${HECATON_GCC_TARBALL}" "*/libgcc/soft-fp/*" "*/libgcc/libgcc2.*" "*/include/longlong.h"
  "*/libgcc/config/mips/sfp-machine.h" "*/COPYING.RUNTIME" "*/COPYING3")

foreach(abi IN ITEMS hard soft)
  ExternalProject_Add(libraries_${abi}
    SOURCE_DIR "${CMAKE_CURRENT_LIST_DIR}/guest/libraries"
    BINARY_DIR "${HECATON_THIRD_PARTY}/${abi}"
    CMAKE_GENERATOR Ninja
    CMAKE_ARGS
      "-DCMAKE_MAKE_PROGRAM=${HECATON_NINJA}"
      "-DCLANG=${HECATON_CLANG}"
      "-DAR=${HECATON_AR}"
      "-DGUEST_FLAGS=${HECATON_GUEST_FLAGS} -m${abi}-float"
      "-DSOURCES=${HECATON_THIRD_PARTY}/sources"
    BUILD_COMMAND "${HECATON_NINJA}" --quiet
    BUILD_ALWAYS ON
    INSTALL_COMMAND ""
    EXCLUDE_FROM_ALL ON
    DEPENDS sources_newlib sources_gcc)
endforeach()
