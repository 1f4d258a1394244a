#pragma once

#include <algorithm>

#include "emulator/machines/mamba/timed/rotation.hpp"

namespace hecaton::mamba {

/// When the passes of several like rounds fall. Every context has one in each round, stalled or
/// not.
struct Timetable {
  /// By the index of the context.
  std::array<Cycle, most_contexts> first_passes{};
  Cycle period = 0;
  u64 rounds = 0;
  Cycle last_pass = 0;
};

/// When each of a node's contexts enters its pipeline. A round is one pass of each.
struct Pipeline {
  /// From a context's pass to its next, at least.
  Cycle depth = 1;
  Rotation rotation;
  Cycle free_at = 0;
  /// How many passes in a row have replayed, each one period after the context's last.
  u32 replays = 0;
  /// The last cycle in which the node did more than go on replaying as it had been.
  Cycle last_active = 0;

  [[nodiscard]] Cycle next_pass() const {
    return rotation.empty() ? never : std::max(rotation.front().ready_at, free_at);
  }
  [[nodiscard]] Cycle period() const { return std::max<Cycle>(depth, rotation.size()); }
  /// All contexts replay, and each round is like the last.
  [[nodiscard]] bool steady() const { return !rotation.empty() && replays >= rotation.size(); }

  /// The cycle of the last context's next pass.
  [[nodiscard]] Cycle end_of_round() const {
    Cycle last = next_pass();
    for (u32 place = 1; place < rotation.size(); ++place) {
      last = std::max(rotation[place].ready_at, last + 1);
    }
    return last;
  }
  [[nodiscard]] u64 rounds_before(Cycle cycle) const {
    const Cycle first_ends = end_of_round();
    return cycle <= first_ends ? 0 : 1 + ((cycle - first_ends - 1) / period());
  }

  void join(Context& context, Cycle at) {
    rotation.push(context, at);
    replays = 0;
  }
  /// Something other than a replay has happened.
  void disturb(Cycle now) {
    replays = 0;
    last_active = now;
  }

  /// Moves on by rounds in which no pass holds the pipeline for more than a cycle.
  Timetable run_rounds(u64 rounds) {
    Timetable timetable{.period = period(), .rounds = rounds};
    if (rounds == 0) {
      return timetable;
    }
    const Cycle later = (rounds - 1) * period();
    for (u32 place = 0; place < rotation.size(); ++place) {
      Rotation::Turn& turn = rotation[place];
      const Cycle pass = std::max(turn.ready_at, free_at);
      timetable.first_passes[turn.context->index] = pass;
      turn.ready_at = pass + later + depth;
      free_at = pass + 1;
    }
    free_at += later;
    timetable.last_pass = free_at - 1;
    disturb(timetable.last_pass);
    return timetable;
  }
};

}  // namespace hecaton::mamba
