find_package(doctest REQUIRED)
include("${doctest_DIR}/doctest.cmake")

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/tests/(.*/stock|fuzz|package/host)/|/example/machine_list")
if(HECATON_SANITIZE)
  # These test guest code and packaging, which a sanitizer does not see.
  list(FILTER sources EXCLUDE REGEX "/tests/(runtime|programs|package)/")
endif()
add_executable(hecaton_tests ${sources})
target_link_libraries(hecaton_tests PRIVATE hecaton_machine_list hecaton_sweep doctest::doctest)
# The public header is tested on the same objects as the rest, sanitized or not.
target_sources(hecaton_tests PRIVATE "${PROJECT_SOURCE_DIR}/emulator/library/emulator.cpp")
target_compile_definitions(hecaton_tests PRIVATE
  DOCTEST_CONFIG_SUPER_FAST_ASSERTS
  HECATON_BUILD_DIR="${PROJECT_BINARY_DIR}"
  HECATON_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_compile_options(hecaton_tests PRIVATE $<IF:$<BOOL:${HECATON_SANITIZE}>,-O0,-O1>)
unite_by_folder(hecaton_tests)
set_source_files_properties(support/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# A test's doctest suite becomes its CTest label. `make sanitize` leaves out the slow tests, and
# only `make test-slurm` runs those that need Slurm. doctest's own ADD_LABELS option goes wrong on
# names that have a comma.
foreach(label IN ITEMS slow slurm)
  doctest_discover_tests(hecaton_tests TEST_SPEC * --test-suite=${label}
    PROPERTIES TIMEOUT 300 LABELS ${label})
endforeach()
doctest_discover_tests(hecaton_tests TEST_SPEC * --test-suite-exclude=slow,slurm
  PROPERTIES TIMEOUT 300)

add_subdirectory(example)

add_custom_target(conformance
  COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/conformance/run.sh" $<TARGET_FILE:hecaton>
    "${HECATON_GCC_TARBALL}" conformance
  DEPENDS hecaton sysroots
  USES_TERMINAL)

# Guests that test themselves, for `built_guest`.
file(GLOB_RECURSE guests CONFIGURE_DEPENDS *.c)
list(FILTER guests INCLUDE REGEX "/guests/[^/]*$")
file(GLOB_RECURSE guest_headers CONFIGURE_DEPENDS *.h "${PROJECT_SOURCE_DIR}/runtime/*")
file(MAKE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}/guests")
set(programs "")
foreach(source IN LISTS guests)
  cmake_path(GET source STEM name)
  # A guest is built for every machine that has the headers it includes.
  file(STRINGS "${source}" includes REGEX "^#include <")
  get_property(machines GLOBAL PROPERTY HECATON_MACHINES)
  list(JOIN machines "|" any_machine)
  if(includes MATCHES "<(${any_machine})\\.h>")
    set(machines ${CMAKE_MATCH_1})
  elseif(includes MATCHES "<(ssb|cnet|shmem)\\.h>")
    set(machines c64)
  elseif(includes MATCHES "<mesh\\.h>")
    set(machines mamba mips64)
  endif()
  set(flags -O2 -g -Wall -Wextra -Werror)
  if(includes MATCHES "<omp\\.h>")
    list(APPEND flags -fopenmp)
  endif()
  foreach(machine IN LISTS machines)
    add_custom_command(OUTPUT guests/${name}.${machine}
      COMMAND hecaton cc --machine ${machine} ${flags}
        "-I${PROJECT_SOURCE_DIR}" "${source}" -o guests/${name}.${machine}
      DEPENDS "${source}" ${guest_headers} hecaton sysroots
      VERBATIM)
    list(APPEND programs guests/${name}.${machine})
  endforeach()
endforeach()
add_custom_target(test_guests ALL DEPENDS ${programs})
