add_library(hecaton_emulator STATIC
  c64/a_switch.cpp
  c64/a_switch_registers.cpp
  c64/chip.cpp
  c64/chip_linux.cpp
  c64/chip_memory.cpp
  c64/chip_services.cpp
  c64/chip_ssb.cpp
  c64/cluster.cpp
  c64/cluster_counters.cpp
  c64/config.cpp
  c64/crossbar.cpp
  c64/functional_chip.cpp
  c64/functional_machine.cpp
  c64/instruction_cache.cpp
  c64/keys.cpp
  c64/links.cpp
  c64/run_ahead.cpp
  c64/signal_bus.cpp
  c64/ssb.cpp
  c64/timed_chip.cpp
  c64/timed_chip_counters.cpp
  c64/timed_chip_events.cpp
  c64/timed_chip_switch.cpp
  c64/timed_machine.cpp
  engine/counter.cpp
  engine/description.cpp
  engine/description_json.cpp
  engine/functional_core.cpp
  engine/host_threads.cpp
  engine/json_file.cpp
  engine/outcome.cpp
  engine/probes.cpp
  engine/regions.cpp
  engine/timing_wheel.cpp
  engine/turns.cpp
  gdb/connection.cpp
  gdb/debugger.cpp
  gdb/debugger_stops.cpp
  gdb/history.cpp
  gdb/in_flight.cpp
  gdb/inspector.cpp
  gdb/journal.cpp
  gdb/monitor.cpp
  gdb/packets.cpp
  gdb/registers.cpp
  gdb/session.cpp
  gdb/stop_finder.cpp
  host/call.cpp
  host/clock.cpp
  host/console.cpp
  host/file_calls.cpp
  host/files.cpp
  host/files_paths.cpp
  host/linux_abi.cpp
  host/linux_threads.cpp
  host/mappings.cpp
  host/process.cpp
  host/sandbox.cpp
  host/start_block.cpp
  mamba/config.cpp
  mamba/core.cpp
  mamba/core_frames.cpp
  mamba/core_interrupts.cpp
  mamba/core_services.cpp
  mamba/core_threads.cpp
  mamba/fast_passes.cpp
  mamba/functional_system.cpp
  mamba/home.cpp
  mamba/keys.cpp
  mamba/leg.cpp
  mamba/leg_timing.cpp
  mamba/local_memory.cpp
  mamba/mesh.cpp
  mamba/sprint.cpp
  mamba/system.cpp
  mamba/thread_counters.cpp
  mamba/timed_machine.cpp
  mamba/timed_node.cpp
  mamba/timed_node_counters.cpp
  mamba/timed_node_mail.cpp
  mamba/timed_node_sprints.cpp
  mamba/timed_system.cpp
  memory/decoded_code.cpp
  memory/lazy_bytes.cpp
  memory/memory.cpp
  memory/reservations.cpp
  observe/backtrace.cpp
  observe/explanation.cpp
  observe/histogram.cpp
  observe/page.cpp
  observe/profile.cpp
  observe/recorder.cpp
  observe/report.cpp
  observe/sink.cpp
  observe/statistics.cpp
  observe/summary.cpp
  observe/text.cpp
  observe/timeline.cpp
  observe/trace.cpp
  observe/waits.cpp
  machines.cpp
  simulation.cpp)
target_link_libraries(hecaton_emulator PUBLIC
  hecaton_isa hecaton_loader nlohmann_json::nlohmann_json Threads::Threads
  PRIVATE zstd::libzstd_static)
# Every handler is the target of a jump, and is fetched best from the start of a cache line.
set_source_files_properties(c64/run_ahead.cpp engine/functional_core.cpp mamba/leg.cpp
  PROPERTIES COMPILE_OPTIONS -falign-functions=64)
unite_by_folder(hecaton_emulator)

add_library(hecaton_sweep STATIC
  sweep/chart.cpp
  sweep/expression.cpp
  sweep/field.cpp
  sweep/folder.cpp
  sweep/outputs.cpp
  sweep/preparation.cpp
  sweep/processes.cpp
  sweep/results.cpp
  sweep/slurm.cpp
  sweep/study.cpp)
target_link_libraries(hecaton_sweep PUBLIC hecaton_emulator hecaton_toolchain)
unite_by_folder(hecaton_sweep)

add_executable(hecaton
  cli/main.cpp
  cli/output_file.cpp
  cli/progress_console.cpp
  cli/run.cpp
  cli/signals.cpp
  cli/sweep.cpp
  cli/tools.cpp)
target_link_libraries(hecaton PRIVATE hecaton_sweep CLI11::CLI11)
target_compile_definitions(hecaton PRIVATE HECATON_VERSION="${PROJECT_VERSION}")
# Optimising an instrumented CLI11 or JSON takes far longer than it saves.
if(HECATON_SANITIZE)
  target_compile_options(hecaton PRIVATE -O0)
  target_compile_options(hecaton_sweep PRIVATE -O0)
endif()
set_target_properties(hecaton PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")

add_library(hecaton_library SHARED library/emulator.cpp)
target_link_libraries(hecaton_library PRIVATE hecaton_emulator)
target_link_options(hecaton_library PRIVATE -Wl,--exclude-libs,ALL)
target_compile_features(hecaton_library INTERFACE cxx_std_17)
set_target_properties(hecaton_library PROPERTIES
  OUTPUT_NAME hecaton EXPORT_NAME hecaton SOVERSION 0 EXCLUDE_FROM_ALL ${HECATON_SANITIZE})
