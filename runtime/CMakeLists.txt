# Part of the guest project in toolchain/guest, which sets MACHINE, PORT, GUEST_FLAGS and SYSROOT.
set(CMAKE_C_STANDARD 11)
add_compile_options(-g -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes
  -Werror=undefined-internal
  "-I${SYSROOT}/prelude" "-include${SYSROOT}/prelude/hecaton_mnemonics.h")
add_compile_definitions(_DEFAULT_SOURCE)
include_directories(. ports/${PORT})

# A port's CMakeLists.txt makes the library `start`, adds its sources to `runtime`, and calls these.

function(install_headers folder)
  cmake_path(ABSOLUTE_PATH folder)
  file(GLOB_RECURSE headers CONFIGURE_DEPENDS RELATIVE "${folder}" "${folder}/*.h")
  foreach(header IN LISTS headers)
    configure_file("${folder}/${header}" "${SYSROOT}/include/${header}" COPYONLY)
  endforeach()
endfunction()

# In the script, @DATA_SECTIONS@ stands for ports/data.ld.
function(install_linker_script script)
  set(shared "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/ports/data.ld")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${shared}")
  file(READ "${shared}" DATA_SECTIONS)
  configure_file("${script}" "${SYSROOT}/lib/program.ld" @ONLY)
endfunction()

# Says that the port has its own version of these members of newlib's `library`.
function(replace_members library)
  set_property(GLOBAL APPEND PROPERTY replaced_in_${library} ${ARGN})
endfunction()

install_headers(include)
foreach(header IN ITEMS abi.h abi/base.h abi/c64.h abi/mesh.h abi/processor.h abi/ssb.h
    ssb_rules.h)
  configure_file("${HECATON_ROOT}/isa/${header}" "${SYSROOT}/include/hecaton/${header}" COPYONLY)
endforeach()

add_library(machine STATIC start/machine_note.S)
target_compile_definitions(machine PRIVATE MACHINE_NAME="${MACHINE}")

add_library(runtime STATIC
  libc/atomics.c
  libc/fenv.c
  libc/files.c
  libc/locks.c
  libc/process.c
  libc/reentrancy.c
  libc/temporary_files.c
  libc/time.c
  pthread/attributes.c
  pthread/barrier.c
  pthread/cancellation.c
  pthread/condition.c
  pthread/keys.c
  pthread/mutex.c
  pthread/rwlock.c
  pthread/semaphore.c
  pthread/spin_lock.c
  pthread/thread.c
  pthread/waiting.c
  start/program.c
  tnt/arena.c
  tnt/mutex.c
  tnt/parallel.c
  tnt/regions.c
  tnt/software_barrier.c
  tnt/suspend.c
  tnt/thread.c)

add_subdirectory(ports/${PORT})
add_library(port_completeness OBJECT ports/completeness.c)

add_library(omp STATIC
  openmp/barrier.c
  openmp/dispatch.c
  openmp/locks.c
  openmp/parallel.c
  openmp/routines.c
  openmp/settings.c
  openmp/static_loops.c
  openmp/task_queue.c
  openmp/taskloop.c
  openmp/tasks.c
  openmp/worksharing.c)
target_include_directories(omp PRIVATE include/openmp)

add_library(sync STATIC
  sync/array_locks.c
  sync/barriers.c
  sync/common.c
  sync/container.c
  sync/hbo_locks.c
  sync/list_locks.c
  sync/lock.c
  sync/nodes.c
  sync/queues.c
  sync/rh_lock.c
  sync/server_queues.c
  sync/sets.c
  sync/stacks.c
  sync/tas_locks.c
  sync/ticket_locks.c
  sync/two_lock_queues.c)
# A handle's words have a different type for each kind.
target_compile_options(sync PRIVATE -fno-strict-aliasing)

# The compiler does not report what `.include` reads.
foreach(library IN ITEMS runtime omp sync port_completeness)
  get_target_property(sources ${library} SOURCES)
  set_source_files_properties(${sources} PROPERTIES
    OBJECT_DEPENDS "${SYSROOT}/prelude/hecaton_mnemonics.inc")
endforeach()
