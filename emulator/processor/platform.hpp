#pragma once

#include <functional>
#include <memory>

#include "emulator/processor/extension.hpp"
#include "emulator/processor/shared_memory.hpp"
#include "emulator/processor/system_calls.hpp"

namespace hecaton {

/// All the state of a chip that programs can see. A functional and a timed run differ only in when
/// they change it, and so one can hand over to the other.
class Platform {
public:
  using ExtensionFactory = std::function<std::unique_ptr<Extension>(Platform&)>;

  /// Loads the program and starts processor 0. Throws InputError if the program does not fit.
  /// `extend` may be empty.
  Platform(const ProcessorConfig& config, const ExtensionFactory& extend, const Launch& launch);
  Platform(const Platform&) = delete;
  Platform& operator=(const Platform&) = delete;
  ~Platform() = default;

  [[nodiscard]] const ProcessorConfig& config() const { return config_; }
  [[nodiscard]] u32 chip() const { return chip_; }
  [[nodiscard]] u64 seed() const { return seed_; }
  [[nodiscard]] const AddressMap& map() const { return map_; }
  [[nodiscard]] host::Process& process() const { return *process_; }
  [[nodiscard]] Probes& probes() { return probes_; }
  /// The bytes themselves, behind the checks of `memory`.
  [[nodiscard]] Memory& storage() { return storage_; }
  [[nodiscard]] SharedMemory& memory() { return memory_; }
  [[nodiscard]] Processors& processors() { return processors_; }
  [[nodiscard]] const Processors& processors() const { return processors_; }
  [[nodiscard]] SystemCalls& system_calls() { return system_calls_; }
  [[nodiscard]] Extension& extension() const { return *extension_; }

  [[nodiscard]] std::vector<ThreadStatus> threads() const;

private:
  ProcessorConfig config_;
  u32 chip_;
  u64 seed_;
  AddressMap map_;
  host::Process* process_;
  Probes probes_;
  Memory storage_;
  Processors processors_;
  SharedMemory memory_;
  SystemCalls system_calls_;
  std::unique_ptr<Extension> extension_;
};

}  // namespace hecaton
