#pragma once

#include "emulator/drivers/turns.hpp"
#include "emulator/drivers/untimed_driver.hpp"
#include "emulator/processor/platform.hpp"
#include "emulator/processor/untimed_engine.hpp"

namespace hecaton {

/// Runs a chip with no timing model: processors take turns, and every access is done at once.
class FunctionalDriver final : public UntimedDriver {
public:
  FunctionalDriver(Platform& platform, const Launch& launch);

  [[nodiscard]] Shortcuts shortcuts() const { return engine_.shortcuts(); }

  [[nodiscard]] Cycle next() const override;
  /// Where a run is cut into pieces changes nothing.
  void run_until(Cycle end);
  void serve_postponed_calls(const Totals& totals);

private:
  struct Turn {
    u32 id = 0;
    Cycle end = 0;
  };

  [[nodiscard]] const std::optional<Outcome>& outcome() const override {
    return processors_->outcome();
  }
  void proceed(Cycle limit) override { run_until(std::min(now() + (64 * longest_run), limit)); }

  void enqueue(u32 id);
  void enqueue_resumed();
  /// True if the turn is over.
  bool go_on(Turn turn, Cycle end);
  translator::Window window_onto(Address base, u64 size);
  void open_windows();
  void step(u32 id);
  void perform(const Transfer& transfer);
  void use_port(const Transfer& transfer);
  void request_service(u32 id, const isa::Request& request);

  Platform* platform_;
  Processors* processors_;
  UntimedEngine engine_;
  Turns turns_;
  std::optional<Turn> turn_;
};

}  // namespace hecaton
