#include "emulator/machines/c64/crossbar_memory.hpp"

#include "emulator/engine/counter_names.hpp"

namespace hecaton::c64 {

CrossbarMemory::CrossbarMemory(TimedProcessors& units)
    : config_(&Chip::of(units.platform()).config()),
      a_switch_(&Chip::of(units.platform()).a_switch()),
      units_(&units),
      crossbar_(*config_, units.platform().seed()),
      lanes_(*config_, units, crossbar_) {}

Grant CrossbarMemory::grant(u32 id) const {
  const u64 size = config_->scratchpad.size;
  return {AddressMap::stack_top(id) - size, size, config_->scratchpad.latency,
          config_->sram.atomic_cycles};
}

void CrossbarMemory::issue(const Transfer& transfer, Cycle now) {
  if (crossbar_.send(transfer, route_of(*config_, transfer.access, transfer.location), now)) {
    units_->stall(transfer.processor);
  }
}

void CrossbarMemory::begin_cycle(Cycle now) {
  if (a_switch_->next_event() <= now) [[unlikely]] {
    a_switch_->advance(now, lanes_);
    units_->halt_if_ended();
  }
}

void CrossbarMemory::end_cycle(Cycle now) {
  if (crossbar_.next_tick() <= now) {
    crossbar_.tick(now, *this);
  }
}

/// No unit has global SRAM or DRAM to itself, so winning the crossbar is what orders accesses.
void CrossbarMemory::deliver(const Packet& packet, Cycle service) {
  const Transfer& transfer = packet.transfer;
  const auto [space, owner] = transfer.location;
  const bool off_chip = space == Space::main_memory || space == Space::stack;
  const Cycle reply_at = service + (off_chip ? config_->dram.latency : config_->sram.latency);
  if (transfer.processor >= config_->units()) [[unlikely]] {
    lanes_.finish_line(crossbar_.lane_of(transfer.processor), reply_at + transfer.access.words - 1);
    return;
  }
  units_->platform().probes().contended(transfer.origin, transfer.access.address,
                                        packet.contention);
  if (space == Space::scratchpad) {
    units_->arrive_in_grant(transfer, owner, service, reply_at);
  } else {
    units_->arrive(transfer, service, reply_at);
  }
}

/// The packet enters the FIFO in the next cycle, and the unit goes on in the one after.
void CrossbarMemory::admit(u32 unit) {
  units_->resume(unit, units_->now() + 2);
}

std::span<const WaitName> CrossbarMemory::wait_names() const {
  static constexpr auto names = std::to_array<WaitName>({
      {Wait::none, "result", "waiting for arithmetic or a scratchpad load, or entering a trap"},
      {Wait::fetch, "instruction_fetch", "waiting for an instruction-cache fill"},
      {Wait::queue, "processor_fifo", "stalled on a full processor FIFO"},
      {Wait::local_port, "scratchpad_port", "moving a block or an atomic in the unit's scratchpad"},
      {Wait::verdict, "ssb", "waiting to learn whether an SSB instruction traps"},
      {Wait::fpu, "fpu", "waiting for the shared FPU"},
      {Wait::host, "system_call", "waiting for a system call or a chip-wide register"},
      {Wait::signal, "signal_bus", "waiting for a signal-bus line to drop"},
      {Wait::asleep, "asleep", "asleep"},
      {Wait::halted, counter_names::halted, "with no thread to run"},
  });
  return names;
}

}  // namespace hecaton::c64
