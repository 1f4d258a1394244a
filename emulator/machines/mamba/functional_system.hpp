#pragma once

#include "emulator/drivers/turns.hpp"
#include "emulator/drivers/untimed_driver.hpp"
#include "emulator/machines/mamba/system.hpp"
#include "emulator/processor/untimed_engine.hpp"

namespace hecaton::mamba {

/// Runs either machine with no timing model. Contexts take turns, every memory action is done at
/// once, and the clock advances by one for each pass of any context.
class FunctionalSystem final : public UntimedDriver, Driver {
public:
  FunctionalSystem(System& system, const Launch& launch);

  [[nodiscard]] Shortcuts shortcuts() const { return engine_.shortcuts(); }

  [[nodiscard]] Cycle next() const override { return std::max(now(), turns_.next()); }

private:
  [[nodiscard]] const std::optional<Outcome>& outcome() const override {
    return system_->outcome();
  }
  void proceed(Cycle limit) override;
  void take_turn(Core& core, Context& context, Cycle limit);
  void perform(const Request& request);
  void cache_page(const Home& home, const isa::Access& access);

  bool accepts(Address /*address*/) override { return true; }
  void send(const Request& request) override { perform(request); }
  void computed(const isa::Instruction& /*instruction*/) override {}
  void call_host(Context& context, const isa::Request& request) override;
  void resumed(Context& /*context*/) override {}
  void queued() override {}
  void dequeued() override {}
  void fail(Outcome outcome, Address waiter) override { system_->end(std::move(outcome), waiter); }

  System* system_;
  UntimedEngine engine_;
  Turns turns_;
  Core* core_ = nullptr;
  /// When each context's last turn ended: other turns do not use up its quantum.
  std::vector<Cycle> paused_at_;
};

}  // namespace hecaton::mamba
