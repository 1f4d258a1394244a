#pragma once

#include <memory>

#include "emulator/drivers/chip_machine.hpp"
#include "emulator/drivers/interconnect.hpp"
#include "emulator/engine/host_threads.hpp"

namespace hecaton {

/// Several chips. Nothing crosses a link in less than its latency, so for a window of that length
/// each chip can run on its own. Messages and system calls are dealt with between windows, in order
/// of chip, which makes the result the same on any number of host threads.
class Cluster final : public Machine {
public:
  using Chips = std::vector<std::unique_ptr<ChipMachine>>;

  /// Throws InputError if the program does not fit.
  Cluster(const Design& design, const Launch& launch,
          const std::function<std::unique_ptr<Interconnect>(const Chips&)>& connect);

  [[nodiscard]] Probes& probes() override { return probes_; }
  [[nodiscard]] GuestMemory& memory() override { return memory_of(0); }
  [[nodiscard]] GuestMemory& memory_of(u32 thread) override { return holder_of(thread).memory(); }
  [[nodiscard]] std::optional<u32> chip_of(u32 thread) const override {
    return thread / threads_per_chip_;
  }
  Outcome run() override;

  // cluster_counters.cpp
  [[nodiscard]] Totals totals() const override;
  [[nodiscard]] Counter counters() const override;
  [[nodiscard]] std::vector<ThreadStatus> threads() const override;
  [[nodiscard]] std::vector<Grid> grids() const override;
  [[nodiscard]] Shortcuts shortcuts() const override;

  void set_registers(u32 thread, const isa::Registers& registers) override {
    holder_of(thread).set_registers(thread % threads_per_chip_, registers);
  }
  void set_breakpoints(const std::set<Address>& addresses) override {
    for (const auto& chip : chips_) {
      chip->set_breakpoints(addresses);
    }
  }
  [[nodiscard]] std::string describe_word(u32 thread, Address word) const override {
    return holder_of(thread).describe_word(thread % threads_per_chip_, word);
  }

private:
  /// A debugger can name a thread that does not exist.
  [[nodiscard]] ChipMachine& holder_of(u32 thread) const {
    return *chips_[thread / threads_per_chip_ % chips_.size()];
  }
  [[nodiscard]] Cycle next() const;
  [[nodiscard]] std::optional<Outcome> outcome() const;
  Outcome run_windows();
  void run_window(Cycle end, HostThreads& team);
  void serve_calls();

  RunSettings settings_;
  u32 threads_per_chip_;
  Cycle now_ = 0;
  translator::TranslatorPool translators_;
  Chips chips_;
  std::unique_ptr<Interconnect> interconnect_;
  Probes probes_;
};

}  // namespace hecaton
