add_subdirectory(../mesh mesh)
install_headers(include)
target_sources(runtime PRIVATE exception_entry.S exceptions.c fifo.c frames.c notify_chains.c)
