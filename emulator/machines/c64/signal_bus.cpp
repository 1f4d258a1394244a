#include "emulator/machines/c64/signal_bus.hpp"

#include <utility>

namespace hecaton::c64 {

SignalBus::SignalBus(const Config& config)
    : latency_(config.signal_bus.latency),
      lines_(config.signal_bus.lines, {.drops_at = std::vector<Cycle>(config.units())}) {}

void SignalBus::arm(u64 line, u64 parties) {
  lines_[line].parties = parties;
}

std::vector<u32> SignalBus::arrive(u64 line, u32 unit, Cycle now) {
  Line& state = lines_[line];
  // A wire cannot be pulled twice: a unit that has arrived does not count again.
  if (std::exchange(state.drops_at[unit], never) != never) {
    state.arrived.push_back(unit);
  }
  if (state.arrived.size() < state.parties) {
    return {};
  }
  for (const u32 party : state.arrived) {
    state.drops_at[party] = now + latency_;
  }
  return std::exchange(state.arrived, {});
}

u64 SignalBus::raised(u32 unit, Cycle now) const {
  u64 bits = 0;
  for (std::size_t line = 0; line < lines_.size(); ++line) {
    bits |= drops_at(line, unit) > now ? u64{1} << line : 0;
  }
  return bits;
}

}  // namespace hecaton::c64
