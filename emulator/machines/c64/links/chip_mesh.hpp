#pragma once

#include "emulator/drivers/interconnect.hpp"
#include "emulator/machines/c64/links/a_switch.hpp"
#include "emulator/machines/c64/links/exchange.hpp"

namespace hecaton::c64 {

/// The 3D mesh that joins the A-switches of several chips.
class ChipMesh final : public Interconnect {
public:
  /// The switches are in order of chip.
  ChipMesh(const Config& config, std::vector<ASwitch*> switches)
      : latency_(config.link.latency),
        width_(config.chips.x * config.chips.y),
        switches_(std::move(switches)),
        exchange_(std::make_unique<LocalExchange>(config.chips.count())) {}

  [[nodiscard]] Cycle latency() const override { return latency_; }

  void exchange() override {
    for (ASwitch* each : switches_) {
      exchange_->post(each->take_departures());
    }
    for (u32 chip = 0; chip < switches_.size(); ++chip) {
      for (const Hop& hop : exchange_->collect(chip)) {
        switches_[chip]->expect(hop);
      }
    }
  }

  [[nodiscard]] u64 contention(u32 chip) const override {
    return switches_[chip]->links().contention();
  }
  [[nodiscard]] std::vector<Counter> counters(u32 chip) const override {
    return switches_[chip]->links().counters();
  }
  [[nodiscard]] Grid grid() const override { return {"chips", "chip", "parcels", width_}; }

private:
  Cycle latency_;
  u32 width_;
  std::vector<ASwitch*> switches_;
  std::unique_ptr<Exchange> exchange_;
};

}  // namespace hecaton::c64
