#include "emulator/machines/mamba/timed/local_memory.hpp"

#include <algorithm>
#include <utility>

namespace hecaton::mamba {
namespace {

/// A byte of presence bits covers eight words.
constexpr u64 bytes_per_presence_byte = 64;

Cycle line_cycles(const Config& config) {
  return ((config.cache.line_size * 8) + config.dram.bits_per_cycle - 1) /
         config.dram.bits_per_cycle;
}

}  // namespace

LocalMemory::LocalMemory(const Config& config, Profile& profile, const CodeView& code)
    : has_presence_(config.presence),
      hit_(config.cache.hit),
      profile_(&profile),
      instructions_(config.cache.instruction_size / config.cache.line_size, config.cache.line_size),
      line_size_(config.cache.line_size),
      resident_(code),
      data_(config.cache.data_size / config.cache.line_size, config.cache.line_size),
      presence_(config.cache.presence_size / config.cache.line_size,
                config.cache.line_size * bytes_per_presence_byte),
      penalty_(config.dram.latency + config.cache.fill + line_cycles(config) - 1),
      channel_cycles_(line_cycles(config) * config.dram.nodes_per_channel) {}

/// A dirty line is written back after the new one has been asked for.
Cycle LocalMemory::transfer(bool writes_back, Cycle start) {
  start = std::max(start, channel_free_at_);
  channel_free_at_ = start + (channel_cycles_ * (writes_back ? 2 : 1));
  return start + penalty_;
}

Cycle LocalMemory::fill_instructions(Address pc, Cycle now) {
  ++profile_->total(MESH_INSTRUCTION_READ_MISSES);
  resident_.mark(instructions_.victim_of(pc), line_size_, false);
  resident_.mark(align_down(pc, line_size_), line_size_, true);
  return transfer(instructions_.fill(pc), now);
}

Cycle LocalMemory::start(Cycle now, const Origin& origin, Address address, const Probes& probes) {
  const Cycle start = std::max(now, free_at_);
  const bool behind_another = std::exchange(last_thread_, origin.thread) != origin.thread;
  probes.contended(origin, address, congestion_.note(start - now, behind_another));
  return start;
}

/// A cache's counters follow `reads`: its read misses, writes and write misses.
Cycle LocalMemory::look_up(DirectMappedCache& cache, unsigned reads, Address address, bool write,
                           Cycle start) {
  const unsigned counter = reads + (write ? 2 : 0);
  ++profile_->total(counter);
  if (!cache.holds(address)) {
    ++profile_->total(counter + 1);
    start = transfer(cache.fill(address), start);
  }
  if (write) {
    cache.dirty(address);
  }
  return start + hit_;
}

Cycle LocalMemory::access(Address address, Use use, Cycle now) {
  const Cycle start = std::max(now, free_at_);
  free_at_ = look_up(data_, MESH_DATA_READS, address, use.writes_data, start);
  if (has_presence_) {
    free_at_ = std::max(
        free_at_, look_up(presence_, MESH_PRESENCE_READS, address, use.writes_presence, start));
  }
  return free_at_;
}

Cycle LocalMemory::set_line(Address address, Cycle now) {
  ++profile_->total(MESH_PRESENCE_WRITES);
  if (presence_.holds(address)) {
    presence_.dirty(address);
  }
  free_at_ = std::max(now, free_at_) + hit_;
  return free_at_;
}

}  // namespace hecaton::mamba
