#pragma once

#include <vector>

#include "emulator/parts/resident_code.hpp"

namespace hecaton {

/// Which lines one instruction cache holds. The oldest line of a set is replaced, so a hit
/// changes nothing and processors can share a cache without meeting.
class InstructionCache {
public:
  struct Geometry {
    u64 size = 0;
    u32 ways = 1;
    u64 line_size = 64;
  };

  InstructionCache(const Geometry& config, const CodeView& code);

  [[nodiscard]] Address line_of(Address pc) const { return align_down(pc, line_size_); }
  [[nodiscard]] bool holds(Address pc) const {
    return code_.holds(pc) ? resident()[code_.index_of(pc)] != 0 : has_tag(line_of(pc));
  }

  [[nodiscard]] const u8* resident() const { return resident_.data(); }

  /// Notes that `processor` waits for a line. True if no fill is on its way yet.
  bool miss(Address line, u32 processor);
  /// Returns the processors that waited for it.
  std::vector<u32> fill(Address line);

  [[nodiscard]] u64 misses() const { return misses_; }
  [[nodiscard]] u64 fills() const { return fills_; }

private:
  static constexpr Address vacant = ~Address{0};

  [[nodiscard]] std::size_t set_of(Address line) const {
    return line / line_size_ % oldest_.size();
  }
  [[nodiscard]] bool has_tag(Address line) const;

  u64 line_size_;
  u32 ways_;
  CodeView code_;
  std::vector<Address> tags_;
  std::vector<u32> oldest_;
  ResidentCode resident_;
  std::vector<std::pair<Address, u32>> waiters_;
  u64 misses_ = 0;
  u64 fills_ = 0;
};

}  // namespace hecaton
