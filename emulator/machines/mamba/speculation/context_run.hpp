#pragma once

#include <memory>

#include "emulator/machines/mamba/core.hpp"
#include "emulator/machines/mamba/speculation/footprints.hpp"
#include "emulator/machines/mamba/timed/local_memory.hpp"
#include "emulator/translator/translations.hpp"

namespace hecaton::mamba {

/// One context's part of a speculation. It runs with no regard to time, and keeps a record by which
/// it can be timed and taken back.
class ContextRun {
public:
  static constexpr u64 longest = 2048;
  using Use = translator::Use;

  /// That of the translations that it needs.
  static translator::Style style(const Config& config);

  /// `number` tells it from the node's other runs.
  ContextRun(Core& core, const LocalMemory& memory, Footprints& footprints, u32 number);
  ContextRun(ContextRun&& other) noexcept;
  ContextRun& operator=(ContextRun&& other) noexcept;
  ~ContextRun();

  /// Stops early in front of anything but computing and plain uses of the node's own memory.
  void run(Context& context, u64 instructions);
  void rewind_to(u64 instructions);
  /// Makes it ask about each block of memory again.
  void drop_permits();

  [[nodiscard]] Context& context() const { return *context_; }
  [[nodiscard]] u64 length() const { return length_; }
  [[nodiscard]] const isa::Instruction& instruction(u64 index) const {
    return core_->code().view().first[record_->path[index]];
  }
  /// A sentinel follows the last, so that a reader need not test for the end.
  [[nodiscard]] std::span<const Use> uses() const { return {record_->uses.data(), uses_}; }
  [[nodiscard]] u64 writes() const;
  /// False if none of the uses would change a cache's tags.
  [[nodiscard]] bool may_miss() const;

private:
  struct Recorder;
  /// It is not cleared, so that the part that short runs leave alone takes no host memory.
  struct Record {
    std::array<u32, longest + translator::Frame::path_overrun> path;
    std::array<Use, longest + 1> uses;
  };
  struct Checkpoint {
    isa::Registers registers;
    u64 uses = 0;
    u64 writes = 0;
  };

  void run_to(u64 instructions);

  Core* core_;
  Context* context_ = nullptr;
  u64 length_ = 0;
  u64 uses_ = 0;
  std::unique_ptr<Record> record_ = std::make_unique_for_overwrite<Record>();
  std::unique_ptr<Recorder> recorder_;
  std::vector<Checkpoint> checkpoints_;
};

}  // namespace hecaton::mamba
