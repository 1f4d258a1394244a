#pragma once

#include "emulator/simulation.hpp"

namespace hecaton::observe {

/// The accesses that have retired and not yet taken effect. A debugger sees them as done.
class InFlight {
public:
  void retired(const Retirement& retirement);
  void completed(const Completion& completion);

  /// As much of it as can be read.
  [[nodiscard]] std::string read(const Simulation& simulation, u32 thread, Address first,
                                 u64 size) const;
  void finish_loads(const GuestMemory& memory, ThreadStatus& thread) const;

private:
  struct Entry {
    Origin origin;
    isa::Access access;
    std::array<u64, isa::max_block_words> block;
  };

  /// In order of issue.
  std::vector<Entry> entries_;
};

}  // namespace hecaton::observe
