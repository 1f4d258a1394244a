target_sources(runtime PRIVATE scheduler.c switch.S)
