# One machine's sysroot: the runtime with its port, and copies of the libraries for its ABI. The
# host build configures this project once per machine.
cmake_minimum_required(VERSION 3.25)

set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
set(CMAKE_C_FLAGS "${GUEST_FLAGS} -O2 -ffunction-sections -fdata-sections")
set(CMAKE_ASM_FLAGS "${GUEST_FLAGS}")
project(hecaton_guest C ASM)

set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY "${SYSROOT}/lib")
cmake_path(SET HECATON_ROOT NORMALIZE "${CMAKE_CURRENT_SOURCE_DIR}/../..")

add_compile_options(
  "-ffile-prefix-map=${HECATON_ROOT}=hecaton/"
  "-ffile-prefix-map=${CMAKE_BINARY_DIR}/="
  "-ffile-prefix-map=${SYSROOT}/="
  -fdebug-compilation-dir=.
  "-idirafter${SYSROOT}/include")

include(newlib_headers.cmake)
install_newlib_headers("${SYSROOT}/include")
file(COPY "${SOURCES}/newlib/COPYING.NEWLIB" "${SOURCES}/gcc/COPYING.RUNTIME"
  "${SOURCES}/gcc/COPYING3" DESTINATION "${SYSROOT}/licences")

add_subdirectory("${HECATON_ROOT}/runtime" runtime)

# The copies lack what the port replaces. Otherwise a user's own -lc or -lm, which comes before the
# runtime on the link line, would bring in newlib's version.
set(copies "")
foreach(library IN ITEMS c m helpers)
  set(copy "${SYSROOT}/lib/lib${library}.a")
  get_property(replaced GLOBAL PROPERTY replaced_in_${library})
  add_custom_command(OUTPUT "${copy}"
    COMMAND "${CMAKE_COMMAND}" -E copy "${LIBRARIES}/lib${library}.a" "${copy}"
    COMMAND "${CMAKE_AR}" d "${copy}" ${replaced}
    DEPENDS "${LIBRARIES}/lib${library}.a" VERBATIM)
  list(APPEND copies "${copy}")
endforeach()

# Fails if the port lacks something, or if anything in the runtime refers to what nobody defines.
set(ours machine start runtime omp sync)
list(TRANSFORM ours PREPEND -l OUTPUT_VARIABLE our_flags)
add_custom_command(OUTPUT completeness
  COMMAND "${LLD}" --fatal-warnings -T "${SYSROOT}/lib/program.ld" "-L${SYSROOT}/lib"
    $<TARGET_OBJECTS:port_completeness> --whole-archive ${our_flags} --no-whole-archive
    -lc -lm -lhelpers -o completeness
  DEPENDS port_completeness $<TARGET_OBJECTS:port_completeness> ${ours} ${copies}
    "${SYSROOT}/lib/program.ld"
  VERBATIM)
add_custom_target(sysroot ALL DEPENDS completeness)
