#pragma once

#include "emulator/machines/c64/links/a_switch.hpp"
#include "emulator/machines/c64/protection.hpp"
#include "emulator/machines/c64/signal_bus.hpp"
#include "emulator/machines/c64/ssb.hpp"
#include "emulator/processor/platform.hpp"

namespace hecaton::c64 {

/// What programs see of Cyclops-64 beyond the shared processor: the SSB, the signal bus, protection
/// boundaries and the A-switch.
class Chip final : public Extension, ASwitch::Client {
public:
  Chip(const Config& config, Platform& platform);

  /// The platform must have been made with this extension.
  static Chip& of(const Platform& platform) { return dynamic_cast<Chip&>(platform.extension()); }

  [[nodiscard]] const Config& config() const { return config_; }
  [[nodiscard]] ASwitch& a_switch() { return a_switch_; }

  isa::Exception serve(u32 id, const isa::Request& request, Cycle now) override;
  [[nodiscard]] bool is_privileged(const isa::Access& access) const override {
    return access.variant >= SSB_DO_CLAIM;
  }
  bool synchronize(const Transfer& transfer) override;
  [[nodiscard]] bool protects(Address first, u64 size) const override {
    return protection_.protects(first, size);
  }
  void device_written(const Transfer& transfer, Cycle now) override {
    a_switch_.written(transfer.access.address, transfer.origin, now);
  }
  [[nodiscard]] Cycle next_untimed_event() const override { return a_switch_.next_event(); }
  void advance_untimed(Cycle now) override { a_switch_.advance(now, *this); }
  [[nodiscard]] std::string describe_word(Address word) const override {
    return ssb_.describe(ssb_.word_at(word, platform_->map().locate(word)));
  }
  [[nodiscard]] std::vector<Counter> counters() const override { return {ssb_.counters()}; }

private:
  [[nodiscard]] std::optional<u64> read_special(u32 number) const;
  isa::Exception use_signal_bus(u32 id, const isa::Request& request, Cycle now);
  void arrive_at_line(u32 id, const isa::Request& request, Cycle now);
  [[nodiscard]] u64 serve_handler(const isa::Access& access, const Ssb::Word& word);

  // In a functional run, the A-switch reaches memory at once.
  void visit(const ASwitch::Visit& visit) override;
  void alert(u32 unit) override;

  Config config_;
  Platform* platform_;
  Protection protection_;
  SignalBus signal_bus_;
  /// The line that each unit last waited for.
  std::vector<u64> awaited_line_;
  Ssb ssb_;
  ASwitch a_switch_;
};

}  // namespace hecaton::c64
