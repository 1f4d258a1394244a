include(ExternalProject)

set(HECATON_NEWLIB_TARBALL /usr/src/newlib/newlib-3.3.0.tar.xz
  CACHE FILEPATH "newlib 3.3's sources")
set(HECATON_GCC_TARBALL /usr/src/gcc-12/gcc-12.2.0-dfsg.tar.xz
  CACHE FILEPATH "GCC 12's sources, for libgcc")
foreach(tarball IN ITEMS HECATON_NEWLIB_TARBALL HECATON_GCC_TARBALL)
  if(NOT EXISTS "${${tarball}}")
    message(FATAL_ERROR "${${tarball}} is missing: run `make deps`, or set ${tarball}.")
  endif()
endforeach()

find_program(HECATON_NINJA ninja REQUIRED)
add_custom_target(sysroots ALL)

# Builds guest/<machine> in the build tree. FAMILY names the linker script and the part of the
# runtime that it shares, and LIBRARIES_FROM a machine with the same ABI.
function(add_sysroot machine)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "FAMILY;LIBRARIES_FROM" "FEATURES;FLAGS")
  set(sysroot "${PROJECT_BINARY_DIR}/guest/${machine}")
  # TNT_SRAM gives each variable a section of its own, so declarations never agree on the name.
  string(JOIN " " flags --target=mips64el-unknown-elf -march=mips64r2 -mabi=64 -mno-abicalls
    -fno-pic -G0 -fomit-frame-pointer -nostdlibinc -ftls-model=local-exec -Wno-section
    -D__hecaton__ ${arg_FLAGS})
  file(CONFIGURE OUTPUT "${sysroot}/compiler-flags" CONTENT "${flags}\n")
  configure_file(guest/hecaton_mnemonics.h "${sysroot}/prelude/hecaton_mnemonics.h" COPYONLY)

  set(macros "${sysroot}/prelude/hecaton_mnemonics.inc")
  add_custom_command(OUTPUT "${macros}"
    COMMAND print_macros "${macros}" ${arg_FEATURES}
    DEPENDS print_macros VERBATIM)
  add_custom_target(macros_${machine} DEPENDS "${macros}")

  set(lender "")
  set(needs macros_${machine})
  if(arg_LIBRARIES_FROM)
    set(lender "${PROJECT_BINARY_DIR}/guest/${arg_LIBRARIES_FROM}")
    list(APPEND needs sysroot_${arg_LIBRARIES_FROM})
  endif()
  ExternalProject_Add(sysroot_${machine}
    SOURCE_DIR "${CMAKE_CURRENT_SOURCE_DIR}/guest"
    BINARY_DIR "${CMAKE_CURRENT_BINARY_DIR}/${machine}"
    CMAKE_GENERATOR Ninja
    CMAKE_ARGS
      "-DCMAKE_MAKE_PROGRAM=${HECATON_NINJA}"
      "-DCMAKE_C_COMPILER=${HECATON_CLANG}"
      "-DCMAKE_ASM_COMPILER=${HECATON_CLANG}"
      "-DCMAKE_COMPILE_WARNING_AS_ERROR=${CMAKE_COMPILE_WARNING_AS_ERROR}"
      "-DMACHINE=${machine}"
      "-DFAMILY=${arg_FAMILY}"
      "-DLIBRARIES_FROM=${lender}"
      "-DSYSROOT=${sysroot}"
      "-DGUEST_FLAGS=${flags}"
      "-DNEWLIB_TARBALL=${HECATON_NEWLIB_TARBALL}"
      "-DGCC_TARBALL=${HECATON_GCC_TARBALL}"
    BUILD_COMMAND "${HECATON_NINJA}" --quiet
    BUILD_ALWAYS ON
    INSTALL_COMMAND ""
    DEPENDS ${needs})
  add_dependencies(sysroots sysroot_${machine})
endfunction()
