# Not a port itself, but what the ports of both meshes share.
install_headers(include)
install_linker_script(program.ld)
add_library(start STATIC start.S)
target_sources(runtime PRIVATE ../generic/barrier.c node_heap.c threads.c)
