add_subdirectory(../mesh mesh)
install_headers(include)
target_sources(runtime PRIVATE scheduler.c switch.S)
