# Part of the guest project in toolchain/guest, which sets MACHINE and SYSROOT.
set(CMAKE_C_STANDARD 11)
add_compile_options(-g -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes
  "-I${SYSROOT}/prelude" "-include${SYSROOT}/prelude/hecaton_mnemonics.h")
add_compile_definitions(_DEFAULT_SOURCE)
include_directories(. ${MACHINE})

function(install_headers folder)
  file(GLOB_RECURSE headers CONFIGURE_DEPENDS RELATIVE "${folder}" "${folder}/*.h")
  foreach(header IN LISTS headers)
    configure_file("${folder}/${header}" "${SYSROOT}/include/${header}" COPYONLY)
  endforeach()
endfunction()

install_headers("${CMAKE_CURRENT_SOURCE_DIR}/include")
install_headers("${CMAKE_CURRENT_SOURCE_DIR}/${MACHINE}/include")
configure_file("${HECATON_ROOT}/isa/abi.h" "${SYSROOT}/include/hecaton/abi.h" COPYONLY)
configure_file("${HECATON_ROOT}/toolchain/guest/${MACHINE}.ld" "${SYSROOT}/lib/program.ld" COPYONLY)

add_library(machine STATIC start/machine_note.S)
target_compile_definitions(machine PRIVATE MACHINE_NAME="${MACHINE}")

add_library(runtime STATIC
  libc/atomics.c
  libc/fenv.c
  libc/files.c
  libc/locks.c
  libc/process.c
  libc/reentrancy.c
  libc/roots.c
  libc/time.c
  start/program.c
  tnt/arena.c
  tnt/mutex.c
  tnt/parallel.c
  tnt/regions.c
  tnt/software_barrier.c
  tnt/suspend.c
  tnt/thread.c)

add_subdirectory(${MACHINE})

# The compiler does not report what `.include` reads.
get_target_property(sources runtime SOURCES)
set_source_files_properties(${sources} PROPERTIES
  OBJECT_DEPENDS "${SYSROOT}/prelude/hecaton_mnemonics.inc")
