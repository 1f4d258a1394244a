#pragma once

#include "emulator/drivers/turns.hpp"
#include "emulator/machines/mamba/system.hpp"
#include "emulator/processor/functional_core.hpp"

namespace hecaton::mamba {

/// Runs either machine with no timing model. Contexts take turns, every memory action is done at
/// once, and the clock advances by one for each pass of any context.
class FunctionalSystem final : Driver {
public:
  FunctionalSystem(System& system, const RunSettings& settings);

  /// Runs to the end, and returns the outcome; or until `pause`, and returns none.
  std::optional<Outcome> run();
  void pause() { paused_ = true; }
  [[nodiscard]] Cycle now() const { return now_; }

private:
  void attend(u32 node);
  void take_turn(Core& core, Context& context);
  void perform(const Request& request);
  void cache_page(const Home& home, const isa::Access& access);

  bool accepts(Address /*address*/) override { return true; }
  void send(Context& /*context*/, const Request& request) override { perform(request); }
  void computed(const isa::Instruction& /*instruction*/) override {}
  void call_host(Context& context, const isa::Request& request) override;
  void resumed(Context& /*context*/) override {}
  void queued() override {}
  void dequeued() override {}
  void fail(Outcome outcome, Address waiter) override { system_->end(std::move(outcome), waiter); }

  RunSettings settings_;
  System* system_;
  PageCache pages_;
  Turns turns_;
  Cycle now_ = 0;
  bool paused_ = false;
  Core* core_ = nullptr;
  /// When each context's last turn ended: other turns do not use up its quantum.
  std::vector<Cycle> paused_at_;
};

}  // namespace hecaton::mamba
