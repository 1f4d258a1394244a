#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "emulator/engine/counter.hpp"
#include "emulator/machines/c64/route.hpp"
#include "isa/ssb_rules.h"

namespace hecaton::c64 {

/// The Synchronization State Buffers of all banks: where entries are kept, and when the guest's
/// handler must take over. ssb_rules.h says what instructions do to an entry.
class Ssb {
public:
  explicit Ssb(const Config& config);

  /// A word, with the bank and set that its entry would be in.
  struct Word {
    Address address;
    u32 bank;
    u32 set;
  };

  [[nodiscard]] Word word_at(Address address, Location location) const;

  /// Empty if the instruction traps: because the set is full, or because the bank's SBIT says
  /// that the handler may have the entry.
  std::optional<ssb_result> apply(const Word& word, unsigned instruction, u32 unit, u64 readers);

  /// For the handler: true if the buffer has no entry for the word. It then sets the SBIT, so that
  /// none appears while the handler works.
  bool claim(const Word& word);
  /// False if the set has no room.
  bool promote(const Word& word, ssb_entry entry);
  void clear_sbit(const Word& word) { banks_[word.bank].sbit = false; }

  [[nodiscard]] std::string describe(const Word& word) const;
  [[nodiscard]] Counter counters() const;

private:
  struct Slot {
    Address address = 0;  ///< the null page is unmapped, so 0 means vacant
    ssb_entry entry{};
  };

  struct Bank {
    u32 sets = 0;
    u32 ways = 0;
    std::vector<Slot> slots;
    bool sbit = false;
    u32 occupancy = 0;
    u32 peak = 0;
  };

  struct Tally {
    u64 attempts = 0;
    u64 successes = 0;
  };

  Slot* find(const Word& word, Address address);
  void write(const Word& word, Slot& slot, ssb_entry entry);

  Config config_;
  std::vector<Bank> banks_;
  std::array<Tally, SSB_DO_CLAIM> tallies_{};
  u64 overflows_ = 0;
  u64 traps_ = 0;
  u64 promotions_ = 0;
};

}  // namespace hecaton::c64
