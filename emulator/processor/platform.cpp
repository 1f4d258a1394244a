#include "emulator/processor/platform.hpp"

#include <fmt/format.h>

#include "emulator/processor/boot.hpp"

namespace hecaton {
namespace {

std::string_view activity_of(const Processor& processor) {
  switch (processor.clock.waiting()) {
    case Wait::asleep:
      return "asleep";
    case Wait::signal:
      return "waiting on the signal bus";
    default:
      return "running";
  }
}

}  // namespace

Platform::Platform(const ProcessorConfig& config, const ExtensionFactory& extend,
                   const Launch& launch)
    : config_(config),
      chip_(launch.chip),
      seed_(launch.settings.seed),
      map_(config_, /*has_mappings=*/!launch.program->machine),
      process_(launch.process),
      storage_(map_.allocate(), Reservations(config.count, config.reservations), config.features),
      processors_(config, launch, storage_.reservations(), probes_),
      memory_(*this),
      system_calls_(*this),
      extension_(extend ? extend(*this) : std::make_unique<Extension>()) {
  boot(*this, *launch.program);
}

std::vector<ThreadStatus> Platform::threads() const {
  std::vector<ThreadStatus> live;
  const auto& linux_threads = process_->threads();
  for (u32 id = 0; id < processors_.size(); ++id) {
    const Processor& processor = processors_[id];
    if (processor.clock.waiting() == Wait::halted) {
      continue;
    }
    const bool sleeps_in_futex = linux_threads && processor.clock.waiting() == Wait::asleep;
    const Address descriptor = AddressMap::stack_top(id) - HECATON_DESCRIPTOR_DEPTH;
    live.push_back({.id = id,
                    .registers = processor.registers,
                    .activity = activity_of(processor),
                    .place = fmt::format("{} {}", config_.title, id),
                    .awaited = sleeps_in_futex ? linux_threads->awaited_by(id) : std::nullopt,
                    .descriptor = descriptor,
                    .stack_end = descriptor});
  }
  return live;
}

}  // namespace hecaton
