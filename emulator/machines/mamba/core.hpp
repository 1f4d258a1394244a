#pragma once

#include <memory>
#include <span>
#include <vector>

#include "emulator/machines/mamba/config.hpp"
#include "emulator/machines/mamba/driver.hpp"
#include "emulator/machines/mamba/home.hpp"
#include "emulator/machines/mamba/load_store_unit.hpp"
#include "emulator/machines/mamba/profile.hpp"
#include "emulator/machines/mamba/thread_table.hpp"
#include "emulator/machines/mamba/variant.hpp"
#include "emulator/translator/translations.hpp"

namespace hecaton::mamba {

/// What all cores read, and only the host changes.
struct Shared {
  Config config;
  DecodedCode* code = nullptr;
  Address entry = 0;
  Address handler = 0;
  Probes probes;
  /// For speculation, in a timed run.
  translator::Translations* translations = nullptr;
};

/// One node as programs see it: its parts, and a context's pass through the pipeline.
class Core {
public:
  Core(const Shared& shared, u32 node, u8* memory);
  Core(const Core&) = delete;
  Core& operator=(const Core&) = delete;
  ~Core() = default;

  void attach(Driver& driver) { driver_ = &driver; }
  /// Makes the program's first thread, whose stack lies below its arguments.
  void boot(Address frame, Address arguments);

  [[nodiscard]] u32 node() const { return node_; }
  [[nodiscard]] const Shared& shared() const { return *shared_; }
  [[nodiscard]] const Config& config() const { return shared_->config; }
  [[nodiscard]] const DecodedCode& code() const { return *shared_->code; }
  [[nodiscard]] const Probes& probes() const { return shared_->probes; }
  /// Null while the program boots.
  [[nodiscard]] Driver* driver() const { return driver_; }
  [[nodiscard]] Home& home() { return home_; }
  [[nodiscard]] const Home& home() const { return home_; }
  [[nodiscard]] Profile& profile() { return profile_; }
  [[nodiscard]] const Profile& profile() const { return profile_; }
  [[nodiscard]] ThreadTable& threads() { return threads_; }
  [[nodiscard]] const ThreadTable& threads() const { return threads_; }
  [[nodiscard]] Variant& variant() const { return *variant_; }
  [[nodiscard]] LoadStoreUnit& load_store_unit() { return load_store_unit_; }
  [[nodiscard]] std::span<Context> contexts() { return contexts_; }
  [[nodiscard]] std::span<const Context> contexts() const { return contexts_; }
  /// The first, or null.
  [[nodiscard]] Context* context_in(Context::State state);

  [[nodiscard]] u64 instructions() const { return instructions_; }
  void count_retired(Context& context, u64 count) {
    context.thread->instructions += count;
    instructions_ += count;
  }
  /// For a caller that has credited the threads itself.
  void add_instructions(u64 count) { instructions_ += count; }

  /// One trip of a running context through the pipeline.
  void pass(Context& context, Cycle now);
  /// Passes that can only replay.
  void replay(Context& context, u64 passes);

  // The ways in which a pass can end

  /// True if it is stalled by one of these registers, or by one that the instruction names.
  bool lacks(Context& context, u32 registers, Cycle now);
  bool lacks_operands(Context& context, const isa::Instruction& instruction, Cycle now);
  /// The memory or the network has refused it.
  void block(Context& context, Cycle now);
  /// Neither of those.
  static void proceed(Context& context, Cycle now);
  void retire(Context& context, Cycle now, const isa::Access* access = nullptr);
  void raise(Context& context, isa::Exception cause, Address address = 0);

private:
  /// Into the context's `instruction`. False after an exception.
  bool fetch(Context& context);
  void execute(Context& context, Cycle now);
  void count(Context& context, Cycle now, const isa::Access* access = nullptr);
  void trap(Context& context, isa::Exception cause, Cycle now);
  void enter_handler(Context& context, isa::Exception cause) const;

  const Shared* shared_;
  u32 node_;
  Driver* driver_ = nullptr;
  Home home_;
  Profile profile_;
  std::vector<Context> contexts_;
  ThreadTable threads_;
  LoadStoreUnit load_store_unit_;
  std::unique_ptr<Variant> variant_;
  u64 instructions_ = 0;
};

}  // namespace hecaton::mamba
