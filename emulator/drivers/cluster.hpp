#pragma once

#include <memory>

#include "emulator/engine/host_threads.hpp"
#include "emulator/machines/c64/chip_machine.hpp"
#include "emulator/machines/c64/links/exchange.hpp"

namespace hecaton::c64 {

/// Chips in a 3D mesh. Nothing crosses a link in less than its latency, so for a window of that
/// length each chip can run on its own. Parcels and system calls are dealt with between windows,
/// in order of chip, which makes the result the same on any number of host threads.
class Cluster final : public Machine {
public:
  Cluster(Config config, const loader::Program& program, host::Process& process,
          const RunSettings& settings);

  [[nodiscard]] Probes& probes() override { return probes_; }
  [[nodiscard]] GuestMemory& memory() override { return memory_of(0); }
  [[nodiscard]] GuestMemory& memory_of(u32 thread) override { return holder_of(thread).memory(); }
  [[nodiscard]] std::optional<u32> chip_of(u32 thread) const override { return thread / units_; }
  Outcome run() override;

  // cluster_counters.cpp
  [[nodiscard]] Totals totals() const override;
  [[nodiscard]] Counter counters() const override;
  [[nodiscard]] std::vector<ThreadStatus> threads() const override;
  [[nodiscard]] std::vector<Grid> grids() const override;

  void set_registers(u32 thread, const isa::Registers& registers) override {
    holder_of(thread).set_registers(thread % units_, registers);
  }
  [[nodiscard]] std::string describe_word(u32 thread, Address word) const override {
    return holder_of(thread).describe_word(thread % units_, word);
  }

private:
  /// A debugger can name a thread that does not exist.
  [[nodiscard]] ChipMachine& holder_of(u32 thread) const {
    return *chips_[thread / units_ % chips_.size()];
  }
  [[nodiscard]] Cycle next() const;
  [[nodiscard]] std::optional<Outcome> outcome() const;
  Outcome run_windows();
  void run_window(Cycle end, HostThreads& team);
  void trade_parcels();
  void serve_calls();

  RunSettings settings_;
  u32 units_;
  u32 width_;
  Cycle window_ = 0;
  Cycle now_ = 0;
  std::vector<std::unique_ptr<ChipMachine>> chips_;
  std::unique_ptr<Exchange> exchange_;
  Probes probes_;
};

/// One chip or many, timed or functional. Throws InputError if the program does not fit.
std::unique_ptr<Machine> build_machine(const Description& description,
                                       const loader::Program& program, host::Process& process,
                                       const RunSettings& settings);

}  // namespace hecaton::c64
