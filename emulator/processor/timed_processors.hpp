#pragma once

#include <functional>
#include <variant>

#include "emulator/engine/event_queue.hpp"
#include "emulator/processor/instruction_caches.hpp"
#include "emulator/processor/memory_system.hpp"
#include "emulator/processor/platform.hpp"

namespace hecaton {

/// The processors as a memory system sees them. It completes their transfers, and keeps whatever
/// is on its way to them until the cycle in which that arrives.
class TimedProcessors {
public:
  TimedProcessors(Platform& platform, Scheduler& scheduler);
  /// Before any other call.
  void connect(MemorySystem& memory_system);

  [[nodiscard]] Platform& platform() const { return *platform_; }
  [[nodiscard]] InstructionCaches& caches() { return caches_; }
  [[nodiscard]] const InstructionCaches& caches() const { return caches_; }
  [[nodiscard]] Cycle now() const { return now_; }
  [[nodiscard]] Cycle lookahead() const { return lookahead_; }

  // For the memory system

  /// The transfer takes effect now, so the order of these calls is the order of memory. Its memory
  /// starts on it at `service`, and the first word of the reply can be used at `reply_at`.
  void arrive(const Transfer& transfer, Cycle service, Cycle reply_at);
  /// The same for memory that is granted to `holder`, which may be running ahead in it. The
  /// transfer takes effect one lookahead after `service`, and `reply_at` is no sooner.
  void arrive_in_grant(const Transfer& transfer, u32 holder, Cycle service, Cycle reply_at);
  /// During the issue of a transfer that `may_stall`: holds the processor until `resume`.
  void stall(u32 id) { (*processors_)[id].clock.wait(Wait::queue); }
  void resume(u32 id, Cycle cycle);
  void wake_at(Cycle cycle, u32 sleeper, u32 waker) { events_.post(cycle, Wake{sleeper, waker}); }
  /// Calls MemorySystem::called_back at `cycle`, with none of `range` ahead of it. If the range is
  /// not empty, the cycle must be at least one lookahead away.
  void call_back(Cycle cycle, ProcessorRange range, u32 tag);
  /// Stops the chip, once the news has crossed it, if something has ended the run.
  void halt_if_ended() {
    if (processors_->outcome() && !halting_) [[unlikely]] {
      halting_ = true;
      post_interference(now_ + lookahead_, everybody(), Halt{});
    }
  }

  // For the issue stage

  /// Performs a transfer, which may be one that synchronizes, and completes it.
  void take_effect(const Transfer& transfer, Cycle reply_at);
  /// A service that can touch any processor's state takes effect after crossing the chip.
  void serve_chip_wide(u32 id, const isa::Request& request);
  void schedule_resumed();

  // For whoever passes the time

  void set_time(Cycle now) { now_ = now; }
  [[nodiscard]] Cycle next_event() const { return events_.next(); }
  /// Those of the present cycle. A system call is told the `totals`.
  void handle_events(const std::function<Totals()>& totals);
  [[nodiscard]] bool stopped() const { return stopped_; }

private:
  struct AccessToGrant {
    Transfer transfer;
    u32 holder = 0;
    Cycle reply_at = 0;
  };
  struct Fill {
    u32 requester = 0;
    Address line = 0;
  };
  struct CodeWritten {
    Address first = 0;
    u64 size = 0;
  };
  struct ChipWideService {
    u32 id = 0;
    isa::Request request;
  };
  struct Wake {
    u32 sleeper = 0;
    u32 waker = 0;
  };
  struct Interrupt {
    u32 id = 0;
  };
  struct Callback {
    ProcessorRange range;
    u32 tag = 0;
  };
  struct Halt {};
  using Event = std::variant<AccessToGrant, Fill, CodeWritten, ChipWideService, Wake, Interrupt,
                             Callback, Halt>;

  [[nodiscard]] ProcessorRange everybody() const { return {0, processors_->size()}; }
  void arrive_at_port(const Transfer& transfer, Cycle service, Cycle reply_at);
  void complete(const Transfer& transfer, Cycle reply_at);
  void post_interference(Cycle at, ProcessorRange range, const Event& event);
  void handle(const AccessToGrant& event);
  void handle(const Fill& event);
  void handle(const CodeWritten& event);
  void handle(const ChipWideService& event);
  void handle(const Wake& event);
  void handle(const Interrupt& event);
  void handle(const Callback& event);
  void handle(const Halt& event);

  Platform* platform_;
  Processors* processors_;
  Scheduler* scheduler_;
  MemorySystem* memory_system_ = nullptr;
  const std::function<Totals()>* totals_ = nullptr;
  Cycle lookahead_ = 1;
  Cycle now_ = 0;
  InstructionCaches caches_;
  EventQueue<Event> events_;
  bool halting_ = false;
  bool stopped_ = false;
};

}  // namespace hecaton
