#pragma once

#include "emulator/engine/congestion.hpp"
#include "emulator/engine/probes.hpp"
#include "emulator/machines/mamba/config.hpp"
#include "emulator/machines/mamba/profile.hpp"
#include "emulator/parts/direct_mapped_cache.hpp"
#include "emulator/parts/resident_code.hpp"

namespace hecaton::mamba {

/// The timing of a node's three caches. Memory actions are served one at a time, in order.
class LocalMemory {
public:
  LocalMemory(const Config& config, Profile& profile, const CodeView& code);

  [[nodiscard]] Cycle free_at() const { return free_at_; }
  [[nodiscard]] const Congestion& congestion() const { return congestion_; }

  [[nodiscard]] bool fetches(Address pc) const { return instructions_.holds(pc); }
  [[nodiscard]] const u8* resident_code() const { return resident_.data(); }
  /// After a miss: when the line is there.
  Cycle fill_instructions(Address pc, Cycle now);

  /// When an action that asks now can start.
  Cycle start(Cycle now, const Origin& origin, Address address, const Probes& probes);

  struct Use {
    bool writes_data = false;
    bool writes_presence = false;
  };

  /// Serves an action at the first chance from `now` on, and returns when it is done.
  Cycle access(Address address, Use use, Cycle now);
  /// The same for `setline`, which fetches nothing.
  Cycle set_line(Address address, Cycle now);

  /// What `access` does if the memory is free and nothing misses; otherwise false.
  [[gnu::always_inline]] bool hit(Address address, bool write, u32 thread, Cycle now) {
    if (free_at_ > now || !data_.holds(address) || (has_presence_ && !presence_.holds(address))) {
      return false;
    }
    if (write) {
      data_.dirty(address);
    }
    count_hits(write ? 0 : 1, write ? 1 : 0);
    free_at_ = now + hit_;
    last_thread_ = thread;
    return true;
  }

  // For a Speculation, whose accesses are counted afterwards if they change no tag.
  [[nodiscard]] bool would_hit(Address address, bool write) const {
    return (write ? data_.holds_dirty(address) : data_.holds(address)) &&
           (!has_presence_ || presence_.holds(address));
  }
  void count_hits(u64 reads, u64 writes) {
    profile_->total(MESH_DATA_READS) += reads;
    profile_->total(MESH_DATA_WRITES) += writes;
    profile_->total(MESH_PRESENCE_READS) += has_presence_ ? reads + writes : 0;
  }
  void note_user(u32 thread) { last_thread_ = thread; }

private:
  Cycle look_up(DirectMappedCache& cache, unsigned reads, Address address, bool write, Cycle start);
  Cycle transfer(bool writes_back, Cycle start);

  bool has_presence_;
  Cycle hit_;
  Cycle free_at_ = 0;
  u32 last_thread_ = 0;
  Profile* profile_;
  DirectMappedCache instructions_;
  u64 line_size_;
  ResidentCode resident_;
  DirectMappedCache data_;
  DirectMappedCache presence_;
  Cycle penalty_;
  /// A node has an equal share of its channel, so a line takes this long of it.
  Cycle channel_cycles_;
  Cycle channel_free_at_ = 0;
  Congestion congestion_;
};

}  // namespace hecaton::mamba
