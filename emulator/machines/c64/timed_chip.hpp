#pragma once

#include <deque>
#include <variant>

#include "emulator/engine/event_queue.hpp"
#include "emulator/machines/c64/chip.hpp"
#include "emulator/machines/c64/crossbar.hpp"
#include "emulator/parts/fpu.hpp"
#include "emulator/parts/instruction_cache.hpp"
#include "emulator/processor/scheduler.hpp"
#include "emulator/processor/stalls.hpp"

namespace hecaton::c64 {

/// A unit's instructions in flight.
struct Pipeline {
  Scoreboard scoreboard;
  Stalls stalls;
  /// Packets whose time of completion is not yet known, and when the others complete.
  u32 unresolved = 0;
  Cycle drained_at = 0;
  Cycle scratchpad_free_at = 0;
  u32 processor = 0;
  u32 cache = 0;
};

/// The timing model. A cycle is `begin_cycle`, then `step` for each ready unit in order of number,
/// then `end_cycle`. Cycles in which nothing is due can be left out.
class TimedChip final : Crossbar::Client, ASwitch::Client {
public:
  TimedChip(const Config& config, const loader::Program& program, host::Process& process, u64 seed,
            Scheduler& scheduler, u32 number = 0);

  [[nodiscard]] Chip& chip() { return chip_; }
  [[nodiscard]] const Chip& chip() const { return chip_; }
  [[nodiscard]] Pipeline& pipeline(u32 id) { return pipelines_[id]; }
  [[nodiscard]] const InstructionCache& cache_of(u32 id) const {
    return caches_[pipelines_[id].cache];
  }

  /// False if the chip stops in this cycle.
  bool begin_cycle(Cycle now);

  /// Lets a unit whose clock is ready try to issue, and returns when it should try next.
  Cycle step(u32 id);

  void end_cycle() {
    if (crossbar_.next_tick() <= now_) {
      crossbar_.tick(now_, *this);
    }
  }

  /// When something other than a unit next acts.
  [[nodiscard]] Cycle next_event() const {
    return std::min({events_.next(), crossbar_.next_tick(), chip_.a_switch().next_event()});
  }
  [[nodiscard]] bool stopped() const { return stopped_; }

  /// On one of several chips, with no unit ahead of `now`.
  void serve_calls(const Totals& now);

  /// Stops the chip once the news has crossed it.
  void halt(Outcome outcome);

  /// Ends the run before `cycle`. `otherwise` is the outcome unless the guest has made one.
  Outcome finish(Cycle cycle, const Outcome& otherwise);

  [[nodiscard]] Totals totals() const { return {now_, chip_.instructions(), contention()}; }
  [[nodiscard]] Counter counters() const;

private:
  struct RemoteAccess {
    Transfer transfer;
    Cycle reply_at = 0;
  };
  struct Fill {
    u32 cache = 0;
    Address line = 0;
  };
  struct CodeWritten {
    Address first = 0;
    u64 size = 0;
  };
  struct ChipWideService {
    u32 unit = 0;
    isa::Request request;
  };
  struct Wake {
    u32 unit = 0;
    u32 waker = 0;
  };
  struct Interrupt {
    u32 unit = 0;
  };
  struct Visited {
    u32 lane = 0;
    UnitRange units;
  };
  struct Halt {};
  using Event = std::variant<RemoteAccess, Fill, CodeWritten, ChipWideService, Wake, Interrupt,
                             Visited, Halt>;

  struct Lane {
    std::deque<ASwitch::Visit> visits;
    u64 bytes_sent = 0;  ///< of the first
    Cycle done_at = 0;
  };

  // Issuing: timed_chip.cpp
  [[nodiscard]] bool awaits_line(u32 id);
  Cycle execute(u32 id, const isa::Instruction& instruction);
  void finish_computation(u32 id, const isa::Instruction& instruction);
  void issue(const Transfer& transfer, bool last);
  void issue_to_ssb(const Transfer& transfer);
  void use_own_scratchpad(const Transfer& transfer);
  [[nodiscard]] Cycle start_of(u32 id, const isa::Request* request,
                               const isa::Access* access) const;
  void serve(u32 id, const isa::Request& request);
  void schedule_resumed();
  void halt_if_ended();

  // Completing: timed_chip_events.cpp
  void deliver(const Packet& packet, Cycle service) override;
  void admit(u32 unit) override;
  void take_effect(const Transfer& transfer, Cycle reply_at);
  void complete(const Transfer& transfer, Cycle reply_at);
  void resume(u32 id, Cycle cycle);
  void post_landing(Cycle at, UnitRange units, const Event& event);
  void handle(const RemoteAccess& event);
  void handle(const Fill& event);
  void handle(const CodeWritten& event);
  void handle(const ChipWideService& event);
  void handle(const Wake& event);
  void handle(const Interrupt& event);
  void handle(const Halt& event);

  // timed_chip_switch.cpp
  void visit(const ASwitch::Visit& visit) override;
  void alert(u32 unit) override;
  void send_line(u32 index);
  void finish_line(u32 index, Cycle reply_at);
  void handle(const Visited& event);

  [[nodiscard]] UnitRange all_units() const { return {0, chip_.config().units()}; }
  [[nodiscard]] UnitRange units_of_cache(u32 cache) const;
  [[nodiscard]] Congestion fpu_congestion() const;
  [[nodiscard]] u64 contention() const;

  Chip chip_;
  Scheduler* scheduler_;
  Cycle transit_;
  Cycle now_ = 0;
  std::vector<Pipeline> pipelines_;
  std::vector<Fpu> fpus_;
  std::vector<InstructionCache> caches_;
  Crossbar crossbar_;
  std::array<Lane, ASwitch::lanes> lanes_;
  EventQueue<Event> events_;
  bool halting_ = false;
  bool stopped_ = false;
};

}  // namespace hecaton::c64
