install_headers(include)
install_linker_script(program.ld)

add_library(start STATIC start.S)
target_sources(runtime PRIVATE barrier.c heaps.c scratchpad_heap.c threads.c)

if(NOT GUEST_FLAGS MATCHES "-msoft-float")
  replace_members(m e_sqrt.o ef_sqrt.o)
  target_sources(runtime PRIVATE roots.c)
endif()
