#pragma once

#include "emulator/engine/functional_core.hpp"
#include "emulator/engine/turns.hpp"
#include "emulator/mamba/system.hpp"

namespace hecaton::mamba {

/// Either machine with no timing model. Contexts take turns, every memory action is done at once,
/// and the clock advances by one for each pass of any context.
class FunctionalMachine final : public Machine, Driver {
public:
  FunctionalMachine(const Config& config, const loader::Program& program, host::Process& process,
                    const RunSettings& settings);

  [[nodiscard]] Probes& probes() override { return system_.probes(); }
  [[nodiscard]] host::GuestMemory& memory() override { return system_; }
  Outcome run() override;
  [[nodiscard]] Totals totals() const override { return {now_, system_.instructions(), 0}; }
  [[nodiscard]] Counter counters() const override {
    return Counter::item({thread_counters(system_, std::nullopt)});
  }
  [[nodiscard]] std::vector<ThreadStatus> threads() const override { return system_.threads(); }
  void set_registers(u32 thread, const isa::Registers& registers) override {
    system_.set_registers(thread, registers);
  }
  [[nodiscard]] std::string describe_word(u32 /*thread*/, Address word) const override {
    return system_.describe_word(word);
  }
  [[nodiscard]] std::string describe_queues() const override { return system_.describe_queues(); }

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
  void fail(Outcome outcome, Address waiter) override { system_.end(std::move(outcome), waiter); }

  RunSettings settings_;
  System system_;
  PageCache pages_;
  Turns turns_;
  Cycle now_ = 0;
  Core* core_ = nullptr;
  /// When each context's last turn ended: other turns do not use up its quantum.
  std::vector<Cycle> paused_at_;
};

}  // namespace hecaton::mamba
