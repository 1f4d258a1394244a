# All but the list of machines, so that a program can be linked with a list of its own.
add_library(hecaton_engine STATIC
  drivers/chip_machine.cpp
  drivers/cluster.cpp
  drivers/cluster_counters.cpp
  drivers/functional_driver.cpp
  drivers/timed_driver.cpp
  drivers/turns.cpp
  engine/counter.cpp
  engine/description.cpp
  engine/description_json.cpp
  engine/host_threads.cpp
  engine/json_file.cpp
  engine/outcome.cpp
  engine/probes.cpp
  engine/regions.cpp
  engine/timing_wheel.cpp
  gdb/connection.cpp
  gdb/debugger.cpp
  gdb/debugger_stops.cpp
  gdb/history.cpp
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
  machines.cpp
  machines/c64/chip.cpp
  machines/c64/config.cpp
  machines/c64/crossbar.cpp
  machines/c64/crossbar_memory.cpp
  machines/c64/keys.cpp
  machines/c64/links/a_switch.cpp
  machines/c64/links/a_switch_registers.cpp
  machines/c64/links/links.cpp
  machines/c64/links/switch_lanes.cpp
  machines/c64/machine.cpp
  machines/c64/signal_bus.cpp
  machines/c64/ssb.cpp
  machines/mamba/config.cpp
  machines/mamba/core.cpp
  machines/mamba/frame_scheduler.cpp
  machines/mamba/functional_system.cpp
  machines/mamba/home.cpp
  machines/mamba/inspection.cpp
  machines/mamba/interrupt_controller.cpp
  machines/mamba/keys.cpp
  machines/mamba/load_store_unit.cpp
  machines/mamba/machine.cpp
  machines/mamba/services.cpp
  machines/mamba/speculation/context_run.cpp
  machines/mamba/speculation/run_timing.cpp
  machines/mamba/speculation/speculation.cpp
  machines/mamba/system.cpp
  machines/mamba/thread_counters.cpp
  machines/mamba/timed/fast_passes.cpp
  machines/mamba/timed/local_memory.cpp
  machines/mamba/timed/machine.cpp
  machines/mamba/timed/network_interface.cpp
  machines/mamba/timed/node.cpp
  machines/mamba/timed/swapper.cpp
  machines/mamba/timed/system.cpp
  memory/decoded_code.cpp
  memory/lazy_bytes.cpp
  memory/memory.cpp
  memory/reservations.cpp
  observe/backtrace.cpp
  observe/explanation.cpp
  observe/histogram.cpp
  observe/in_flight.cpp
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
  parts/instruction_cache.cpp
  parts/routers.cpp
  processor/boot.cpp
  processor/config.cpp
  processor/cycle_split.cpp
  processor/instruction_caches.cpp
  processor/issue_stage.cpp
  processor/platform.cpp
  processor/processors.cpp
  processor/run_ahead.cpp
  processor/services.cpp
  processor/shared_memory.cpp
  processor/system_calls.cpp
  processor/timed_processors.cpp
  processor/timing_model.cpp
  processor/untimed_engine.cpp
  simulation.cpp
  translator/accesses.cpp
  translator/allocation.cpp
  translator/assembly.cpp
  translator/block.cpp
  translator/block_emitter.cpp
  translator/code_cache.cpp
  translator/emitters.cpp
  translator/gates.cpp
  translator/region.cpp
  translator/translations.cpp
  translator/translator.cpp)
target_link_libraries(hecaton_engine PUBLIC
  hecaton_isa hecaton_loader nlohmann_json::nlohmann_json Threads::Threads
  asmjit::asmjit PRIVATE zstd::libzstd_static)
unite_by_folder(hecaton_engine)

add_library(hecaton_machine_list OBJECT machine_list.cpp)
target_link_libraries(hecaton_machine_list PUBLIC hecaton_engine)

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
target_link_libraries(hecaton_sweep PUBLIC hecaton_engine hecaton_toolchain)
unite_by_folder(hecaton_sweep)

add_library(hecaton_cli OBJECT
  cli/main.cpp
  cli/output_file.cpp
  cli/progress_console.cpp
  cli/run.cpp
  cli/signals.cpp
  cli/sweep.cpp
  cli/tools.cpp)
target_link_libraries(hecaton_cli PUBLIC hecaton_sweep PRIVATE CLI11::CLI11)
target_compile_definitions(hecaton_cli PRIVATE HECATON_VERSION="${PROJECT_VERSION}")
# Optimising an instrumented CLI11 or JSON takes far longer than it saves.
if(HECATON_SANITIZE)
  target_compile_options(hecaton_cli PRIVATE -O0)
  target_compile_options(hecaton_sweep PRIVATE -O0)
endif()

add_executable(hecaton)
target_link_libraries(hecaton PRIVATE hecaton_cli hecaton_machine_list)
set_target_properties(hecaton PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")

add_executable(print_encodings cli/print_encodings.cpp)
target_link_libraries(print_encodings PRIVATE hecaton_machine_list)

add_library(hecaton_library SHARED library/emulator.cpp library/wrapped_stderr.cpp)
target_link_libraries(hecaton_library PRIVATE hecaton_machine_list)
target_link_options(hecaton_library PRIVATE -Wl,--exclude-libs,ALL -Wl,--wrap=stderr)
target_compile_features(hecaton_library INTERFACE cxx_std_17)
set_target_properties(hecaton_library PROPERTIES
  OUTPUT_NAME hecaton EXPORT_NAME hecaton SOVERSION 0 EXCLUDE_FROM_ALL ${HECATON_SANITIZE})
