# A sysroot holds all that `hecaton cc` needs for one machine: flags, headers and libraries.
include(ExternalProject)

set(HECATON_GUEST_FROM "" CACHE PATH "Another build's guest folder, to use instead of building one")
find_program(HECATON_NINJA ninja REQUIRED)

# These are in the cache so that add_sysroot sees them from any directory.
set(HECATON_THIRD_PARTY "${CMAKE_CURRENT_BINARY_DIR}/third_party" CACHE INTERNAL "")
# TNT_SRAM gives each variable a section of its own, so declarations never agree on the name.
string(JOIN " " flags --target=mips64el-unknown-elf -march=mips64r2 -mabi=64 -mno-abicalls
  -fno-pic -G0 -fomit-frame-pointer -nostdlibinc -ftls-model=local-exec -Wno-section -D__hecaton__)
set(HECATON_GUEST_FLAGS "${flags}" CACHE INTERNAL "")

add_custom_target(sysroots ALL)
if(HECATON_GUEST_FROM)
  file(CREATE_LINK "${HECATON_GUEST_FROM}" "${PROJECT_BINARY_DIR}/guest" SYMBOLIC)
else()
  include("${CMAKE_CURRENT_LIST_DIR}/libraries.cmake")
endif()

# Adds the target sysroot_`machine`.
#   PORT         a folder of runtime/ports
#   FEATURES     the machine's optional instructions, as isa/features.hpp names them
#   FLAGS        for the compiler; -msoft-float among them chooses that ABI
#   DESTINATION  the sysroot's folder. Without it the machine is a built-in one: it goes to
#                guest/`machine`, is installed, and joins the global property HECATON_MACHINES.
function(add_sysroot machine)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "PORT;DESTINATION" "FEATURES;FLAGS")
  if(arg_DESTINATION)
    cmake_path(ABSOLUTE_PATH arg_DESTINATION BASE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}"
      OUTPUT_VARIABLE sysroot)
  else()
    set(sysroot "${PROJECT_BINARY_DIR}/guest/${machine}")
    set_property(GLOBAL APPEND PROPERTY HECATON_MACHINES ${machine})
    add_dependencies(sysroots sysroot_${machine})
  endif()

  if(NOT HECATON_GUEST_FROM)
    build_sysroot(${machine} "${sysroot}" "${arg_PORT}" "${arg_FEATURES}" "${arg_FLAGS}")
    return()
  endif()
  add_custom_target(sysroot_${machine})
  if(arg_DESTINATION)
    # The other build has it at the same place in its own tree.
    cmake_path(RELATIVE_PATH sysroot BASE_DIRECTORY "${PROJECT_BINARY_DIR}" OUTPUT_VARIABLE place)
    cmake_path(GET sysroot PARENT_PATH parent)
    file(MAKE_DIRECTORY "${parent}")
    file(CREATE_LINK "${HECATON_GUEST_FROM}/../${place}" "${sysroot}" SYMBOLIC)
  endif()
endfunction()

function(build_sysroot machine sysroot port features own_flags)
  set(guest "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/guest")
  set(abi hard)
  if("-msoft-float" IN_LIST own_flags)
    set(abi soft)
  endif()
  string(JOIN " " flags "${HECATON_GUEST_FLAGS}" ${own_flags})
  set(flags_file "${CMAKE_CURRENT_BINARY_DIR}/${machine}-flags")
  file(CONFIGURE OUTPUT "${flags_file}" CONTENT "${flags}\n")
  configure_file("${guest}/hecaton_mnemonics.h" "${sysroot}/prelude/hecaton_mnemonics.h" COPYONLY)

  set(macros "${sysroot}/prelude/hecaton_mnemonics.inc")
  add_custom_command(OUTPUT "${macros}"
    COMMAND print_macros "${macros}" ${features}
    DEPENDS print_macros VERBATIM)
  add_custom_target(macros_${machine} DEPENDS "${macros}")

  ExternalProject_Add(sysroot_${machine}
    SOURCE_DIR "${guest}"
    BINARY_DIR "${CMAKE_CURRENT_BINARY_DIR}/${machine}"
    CMAKE_GENERATOR Ninja
    CMAKE_ARGS
      "-DCMAKE_MAKE_PROGRAM=${HECATON_NINJA}"
      "-DCMAKE_C_COMPILER=${HECATON_CLANG}"
      "-DCMAKE_ASM_COMPILER=${HECATON_CLANG}"
      "-DCMAKE_AR=${HECATON_AR}"
      "-DCMAKE_COMPILE_WARNING_AS_ERROR=${CMAKE_COMPILE_WARNING_AS_ERROR}"
      "-DLLD=${HECATON_LLD}"
      "-DMACHINE=${machine}"
      "-DPORT=${port}"
      "-DSYSROOT=${sysroot}"
      "-DGUEST_FLAGS=${flags}"
      "-DSOURCES=${HECATON_THIRD_PARTY}/sources"
      "-DLIBRARIES=${HECATON_THIRD_PARTY}/${abi}"
    BUILD_COMMAND "${HECATON_NINJA}" --quiet
    BUILD_ALWAYS ON
    # `hecaton cc` takes this file to mean that the sysroot is complete, so it comes last.
    INSTALL_COMMAND "${CMAKE_COMMAND}" -E copy_if_different "${flags_file}"
      "${sysroot}/compiler-flags"
    DEPENDS macros_${machine} libraries_${abi})
endfunction()
