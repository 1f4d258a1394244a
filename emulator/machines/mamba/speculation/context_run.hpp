#pragma once

#include <memory>
#include <span>
#include <vector>

#include "emulator/machines/mamba/core.hpp"
#include "emulator/machines/mamba/speculation/footprints.hpp"
#include "emulator/machines/mamba/timed/local_memory.hpp"

namespace hecaton::mamba {

/// One context's part of a speculation: it runs in the threaded interpreter with no regard to time,
/// and keeps a record by which it can be timed and taken back.
class ContextRun {
public:
  static constexpr u64 longest = 2048;

  /// A load or a store.
  struct Use {
    Address address;
    /// What the word or the register held.
    u64 before;
    /// Of its instruction in the run.
    u32 index;
    /// The sink for a store.
    isa::Register target;

    [[nodiscard]] bool writes() const { return target == isa::reg::sink; }
  };

  ContextRun(Core& core, const LocalMemory& memory, Footprints& footprints)
      : core_(&core), memory_(&memory), footprints_(&footprints) {}

  /// Stops early in front of anything but computing and plain uses of the node's own memory.
  void run(Context& context, u64 instructions);
  void rewind_to(u64 instructions);

  [[nodiscard]] Context& context() const { return *context_; }
  [[nodiscard]] u64 length() const { return length_; }
  [[nodiscard]] const isa::Instruction& instruction(u64 index) const {
    return *record_->path[index];
  }
  /// A sentinel follows the last, so that a reader need not test for the end.
  [[nodiscard]] std::span<const Use> uses() const { return {record_->uses.data(), uses_}; }
  [[nodiscard]] u64 writes() const { return writes_; }
  /// False if none of the uses would change a cache's tags.
  [[nodiscard]] bool may_miss() const { return may_miss_; }

private:
  /// It is not cleared, so that the part that short runs leave alone takes no host memory.
  struct Record {
    std::array<const isa::Instruction*, longest> path;
    std::array<Use, longest + 1> uses;
  };

  struct Checkpoint {
    isa::Registers registers;
    u64 uses = 0;
    u64 writes = 0;
  };

  void run_to(u64 instructions);

  Core* core_;
  const LocalMemory* memory_;
  Footprints* footprints_;
  Context* context_ = nullptr;
  u64 number_ = 0;
  u64 length_ = 0;
  u64 uses_ = 0;
  u64 writes_ = 0;
  bool may_miss_ = false;
  std::unique_ptr<Record> record_ = std::make_unique_for_overwrite<Record>();
  std::vector<Checkpoint> checkpoints_;
};

}  // namespace hecaton::mamba
