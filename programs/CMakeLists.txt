add_custom_target(bench
  COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/bench/run.sh" $<TARGET_FILE:hecaton>
  DEPENDS hecaton sysroots
  USES_TERMINAL)
