#include "emulator/processor/boot.hpp"

#include <fmt/format.h>

#include "emulator/host/start_block.hpp"
#include "loader/input.hpp"

namespace hecaton {
namespace {

void check_fit(const ProcessorConfig& config, const loader::Program& program,
               const loader::Segment& segment) {
  const bool has_sram = config.sram.size > 0;
  const bool in_sram = has_sram && segment.address < config.main_memory.base;
  const MemoryRange& range = in_sram ? config.sram : config.main_memory;
  if (segment.address < range.base || segment.address >= HECATON_SLOTS_BASE) {
    throw InputError(program.name, fmt::format("the segment at {:#x} is {} {}", segment.address,
                                               has_sram ? "in neither SRAM nor" : "not in",
                                               config.main_memory.name));
  }
  if (segment.end() > range.end()) {
    throw InputError(program.name,
                     fmt::format("needs {} of {}, and the machine has {}; see the key {}",
                                 describe_size(align_up(segment.end() - range.base, kib)),
                                 range.name, describe_size(range.size), range.key));
  }
}

/// The arguments lie at the end of main memory, where they take no room from a scratchpad.
void boot_own(Platform& platform, const loader::Program& program, Address heap) {
  const ProcessorConfig& config = platform.config();
  host::Process& process = platform.process();
  const Address end = config.main_memory.end();
  if (host::start_block_size(process.environment(), program) > end - heap) {
    throw InputError(program.name, fmt::format("leaves no room in {} for its arguments",
                                               config.main_memory.name));
  }
  const Address arguments =
      host::place_start_block(process.environment(), program, platform.memory(), end);
  process.start({heap, arguments, config.stack_size, config.clock_hz, config.chips});
  platform.processors().set_arguments(arguments);
  platform.processors().wake(0, 0);
}

void boot_linux(Platform& platform, const loader::Program& program, Address heap) {
  const ProcessorConfig& config = platform.config();
  host::Process& process = platform.process();
  if (config.chips > 1) {
    throw InputError(program.name, "built for Linux, and so runs on one chip only");
  }
  if (host::start_block_size(process.environment(), program) > config.stack_size / 2) {
    throw InputError(program.name, "its arguments take more than half of stack_size");
  }
  const Address stack = host::place_start_block(process.environment(), program, platform.memory(),
                                                AddressMap::stack_top(0));
  const Address end = config.main_memory.end();
  process.start({std::min(align_up(heap, host::abi::page_bytes), end), end, config.stack_size,
                 config.clock_hz});
  process.host_linux(platform.system_calls(), AddressMap::mapping_base, AddressMap::mapping_size,
                     platform.storage().space().find(AddressMap::mapping_base, 1));
  platform.processors().wake(0, 0);
  platform.processors()[0].registers[isa::reg::sp] = stack;
  platform.processors()[0].supervisor = false;
}

}  // namespace

void boot(Platform& platform, const loader::Program& program) {
  constexpr u64 heap_alignment = 16;
  Address heap = platform.config().main_memory.base;
  for (const loader::Segment& segment : program.segments) {
    check_fit(platform.config(), program, segment);
    heap = std::max(heap, align_up(segment.end(), heap_alignment));
  }
  platform.storage().load(program);
  if (program.machine) {
    boot_own(platform, program, heap);
  } else {
    boot_linux(platform, program, heap);
  }
}

}  // namespace hecaton
