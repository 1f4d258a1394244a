#pragma once

#include <deque>

#include "emulator/machines/c64/crossbar.hpp"
#include "emulator/processor/timed_processors.hpp"

namespace hecaton::c64 {

/// The timing of the A-switch's visits to memory. Each crosses the crossbar a line at a time, and
/// takes effect as a whole once its last line is done.
class SwitchLanes final : public ASwitch::Client {
public:
  SwitchLanes(const Config& config, TimedProcessors& units, Crossbar& crossbar)
      : config_(&config), units_(&units), crossbar_(&crossbar) {}

  void visit(const ASwitch::Visit& visit) override;
  void alert(u32 unit) override;
  /// A line has won the crossbar. After a visit's last, the memory system is called back with the
  /// number of the lane.
  void finish_line(u32 index, Cycle done_at);

private:
  struct Lane {
    std::deque<ASwitch::Visit> visits;
    u64 bytes_sent = 0;  ///< of the first
    Cycle done_at = 0;
  };

  void send_line(u32 index);

  const Config* config_;
  TimedProcessors* units_;
  Crossbar* crossbar_;
  std::array<Lane, ASwitch::lanes> lanes_;
};

}  // namespace hecaton::c64
