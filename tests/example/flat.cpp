// The machine `flat`: processors around one memory, which answers after a fixed latency.
#include "tests/example/flat.hpp"

#include "emulator/drivers/chip_machine.hpp"

namespace hecaton::flat {
namespace {

constexpr std::array own_keys = {
    Key{"memory.latency", Key::Origin::ours, Key::Kind::number, 10, 1, 1000, "load to use"}};

class FlatMemory final : public MemorySystem {
public:
  FlatMemory(TimedProcessors& processors, Cycle latency)
      : processors_(&processors), latency_(latency) {}

  [[nodiscard]] Cycle lookahead() const override {
    return std::min(latency_, processors_->platform().config().wake_latency);
  }

  // Nothing is contended, so each transfer takes effect in the cycle of its issue.
  void issue(const Transfer& transfer, Cycle now) override {
    ++requests_;
    processors_->arrive(transfer, now, now + latency_);
  }

  [[nodiscard]] std::vector<Counter> counters() const override {
    return {Counter::number("requests", requests_, "transfers that the memory served")};
  }

private:
  TimedProcessors* processors_;
  Cycle latency_;
  u64 requests_ = 0;
};

std::unique_ptr<Machine> build(const Description& description, const Launch& launch) {
  return std::make_unique<ChipMachine>(design(description), launch);
}

}  // namespace

Design design(const Description& description) {
  const Cycle latency = description["memory.latency"];
  return {processor_config(description), [latency](TimedProcessors& processors) {
            return std::make_unique<FlatMemory>(processors, latency);
          }};
}

MachineType machine_type() {
  static const std::vector<Key> keys = with_processor_keys(own_keys);
  return {.name = "flat",
          .summary = "an example: one memory with a fixed latency",
          .features = standard_features,
          .keys = keys,
          .check = [](const Description& description) { design(description); },
          .build = build};
}

}  // namespace hecaton::flat
