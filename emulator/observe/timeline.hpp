#pragma once

#include <map>

#include "emulator/observe/sink.hpp"
#include "emulator/simulation.hpp"

namespace hecaton::observe {

/// What each thread was doing when, in the Trace Event format that Perfetto opens.
class Timeline {
public:
  /// Shorter stalls count as running, or every load would be a slice.
  static constexpr Cycle shortest_stall = 100;

  Timeline(const Simulation& simulation, Stream& stream);

  void on(const Retirement& retirement);
  void on(const StateChange& change);
  void on(const Synchronization& synchronization);
  void mark_region(const std::string& name, bool opens, Cycle cycle);
  void finish(Cycle end);

private:
  struct Track {
    Cycle since = 0;
    Cycle free_at = 0;
    std::optional<Rest> rest = Rest::ended;
  };

  struct RegionTrack {
    std::size_t number = 0;
    std::optional<Cycle> opened;
  };

  Track& track_of(u32 thread);
  void close(u32 thread, Track& track, Cycle end);
  void slice(int process, u64 track, std::string_view quoted_name, Cycle begin, Cycle end);
  void name_track(int process, u64 track, std::string_view name);
  void event(const std::string& members);
  [[nodiscard]] double microseconds(Cycle cycles) const;

  Stream* stream_;
  double clock_hz_;
  bool first_event_ = true;
  u64 flows_ = 0;
  std::map<u32, Track> threads_;
  std::map<std::string, RegionTrack> regions_;
};

}  // namespace hecaton::observe
