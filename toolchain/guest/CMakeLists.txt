# Everything that runs on a simulated machine, cross-compiled into one sysroot. The host build
# configures this project once per machine.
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

include(third_party.cmake)
include(newlib_headers.cmake)
if(LIBRARIES_FROM)
  borrow_libraries("${LIBRARIES_FROM}")
else()
  include(newlib.cmake)
  include(helpers.cmake)
endif()

set(ports "${HECATON_ROOT}/runtime/ports")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${ports}/data.ld")
file(READ "${ports}/data.ld" DATA_SECTIONS)
configure_file("${ports}/${FAMILY}/program.ld" "${SYSROOT}/lib/program.ld" @ONLY)
add_subdirectory("${HECATON_ROOT}/runtime" runtime)
