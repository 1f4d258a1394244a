install_headers(include)
install_linker_script(program.ld)
replace_members(c memcpy.o memset.o)
replace_members(m e_sqrt.o ef_sqrt.o)

add_library(start STATIC ../generic/start.S)

target_sources(runtime PRIVATE
  barrier.c
  cnet.c
  memcpy.c
  memset.c
  ../generic/roots.c
  ../generic/scratchpad_heap.c
  sram_heap.c
  ssb_handler.c
  ssb_waiting.c
  trap_entry.S
  traps.c
  ../generic/threads.c
  ../../shmem/barriers.c
  ../../shmem/collectives.c
  ../../shmem/heap.c
  ../../shmem/locks.c
  ../../shmem/setup.c
  ../../shmem/transfers.c)
