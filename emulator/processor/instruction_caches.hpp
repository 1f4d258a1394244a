#pragma once

#include <vector>

#include "emulator/engine/counter.hpp"
#include "emulator/processor/config.hpp"
#include "emulator/processor/scheduler.hpp"

namespace hecaton {

/// The instruction caches of a chip, and who shares each. There are none where fetching is free.
class InstructionCaches {
public:
  InstructionCaches(const ProcessorConfig& config, const CodeView& code);

  [[nodiscard]] bool hit(u32 id, Address pc) const {
    return caches_.empty() || caches_[cache_of_[id]].holds(pc);
  }
  [[nodiscard]] InstructionCache& of(u32 id) { return caches_[cache_of_[id]]; }
  /// For each decoded instruction and the few past the end, whether it would hit.
  [[nodiscard]] const u8* resident(u32 id) const {
    return caches_.empty() ? all_resident_.data() : caches_[cache_of_[id]].resident();
  }
  [[nodiscard]] ProcessorRange sharing_with(u32 id) const;
  [[nodiscard]] std::vector<Counter> counters() const;

private:
  u32 sharers_;
  std::vector<InstructionCache> caches_;
  std::vector<u32> cache_of_;
  std::vector<u8> all_resident_;
};

}  // namespace hecaton
