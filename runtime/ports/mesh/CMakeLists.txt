add_library(start STATIC start.S)
target_sources(runtime PRIVATE barrier.c node_heap.c threads.c)
