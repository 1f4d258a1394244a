# The manual's example of a new machine, in a program of its own so that users do not get it.
add_executable(hecaton_example flat.cpp machine_list.cpp)
target_link_libraries(hecaton_example PRIVATE hecaton_cli)
set_target_properties(hecaton_example PROPERTIES OUTPUT_NAME hecaton)

add_sysroot(flat PORT generic FEATURES special_registers sleep supervisor DESTINATION guest/flat)
add_dependencies(hecaton_example sysroot_flat)

set(posix "${PROJECT_SOURCE_DIR}/tests/runtime/pthread/guests/posix.c")
add_custom_command(OUTPUT posix.flat
  COMMAND hecaton_example cc -O2 "-I${PROJECT_SOURCE_DIR}" "${posix}" -o posix.flat
  DEPENDS "${posix}" hecaton_example
  VERBATIM)
add_custom_target(example_guests ALL DEPENDS posix.flat)
