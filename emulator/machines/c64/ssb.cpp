#include "emulator/machines/c64/ssb.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace hecaton::c64 {
namespace {

constexpr Address vacant = 0;

constexpr std::array<std::string_view, SSB_DO_CLAIM> mnemonics = {
    "swlock_l", "srlock_l", "sunlock", "sunlock_r", "sswsr_w1", "sswsr_r1",
    "sswsr_w2", "sswsr_r2", "sswmr_w", "sswmr_r",   "sswmr_ul"};

/// A write succeeds even if its status names readers to wake.
bool succeeded(const ssb_result& result) {
  return result.status == SSB_OK || result.use == SSB_WRITES;
}

std::vector<Counter> tally_counters(u64 attempts, u64 successes) {
  return {Counter::number("attempts", attempts, "instructions that reached a buffer"),
          Counter::number("successes", successes, "those that succeeded there, with no trap")};
}

}  // namespace

Ssb::Ssb(const Config& config) : config_(config), banks_(config.units() + config.dram.banks) {
  for (u32 index = 0; index < banks_.size(); ++index) {
    const u32 entries = index < config.units() ? config.ssb.sram_entries : config.ssb.dram_entries;
    Bank& bank = banks_[index];
    bank.ways = std::min(config.ssb.ways, entries);
    bank.sets = entries == 0 ? 1 : entries / bank.ways;
    bank.slots.resize(entries);
  }
}

/// Consecutive words of one bank fall in consecutive sets.
Ssb::Word Ssb::word_at(Address address, Location location) const {
  const u32 bank = route_of(config_, {.address = address}, location).bank;
  const bool on_chip = bank < config_.units();
  const u64 interleave = on_chip ? config_.sram.interleave : config_.dram.interleave;
  const u64 stripe = interleave * (on_chip ? config_.units() : config_.dram.banks);
  const u64 offset = address - (location.space == Space::sram ? C64_SRAM_BASE : C64_DRAM_BASE);
  const u64 in_bank = location.space == Space::scratchpad
                          ? offset
                          : (offset / stripe * interleave) + (offset % interleave);
  return {address, bank, static_cast<u32>(in_bank / sizeof(u64) % banks_[bank].sets)};
}

Ssb::Slot* Ssb::find(const Word& word, Address address) {
  Bank& bank = banks_[word.bank];
  const auto set = std::span(bank.slots).subspan(std::size_t{word.set} * bank.ways, bank.ways);
  const auto slot = std::ranges::find(set, address, &Slot::address);
  return slot == set.end() ? nullptr : &*slot;
}

void Ssb::write(const Word& word, Slot& slot, ssb_entry entry) {
  Bank& bank = banks_[word.bank];
  bank.occupancy -= slot.address != vacant ? 1 : 0;
  slot = {entry.state == SSB_NONE ? vacant : word.address, entry};
  bank.occupancy += slot.address != vacant ? 1 : 0;
  bank.peak = std::max(bank.peak, bank.occupancy);
}

std::optional<ssb_result> Ssb::apply(const Word& word, unsigned instruction, u32 unit,
                                     u64 readers) {
  Bank& bank = banks_[word.bank];
  Tally& tally = tallies_.at(instruction);
  ++tally.attempts;
  Slot* slot = find(word, word.address);
  const bool missed = slot == nullptr;
  const ssb_result result =
      ssb_apply(instruction, missed ? ssb_entry{} : slot->entry, unit, readers);
  if (missed && !bank.sbit && result.entry.state != SSB_NONE) {
    slot = find(word, vacant);
    bank.sbit = slot == nullptr;
    overflows_ += slot == nullptr ? 1 : 0;
  }
  if (missed && bank.sbit) {
    ++traps_;
    return std::nullopt;
  }
  if (slot != nullptr) {
    write(word, *slot, result.entry);
  }
  tally.successes += succeeded(result) ? 1 : 0;
  return result;
}

bool Ssb::claim(const Word& word) {
  const bool missed = find(word, word.address) == nullptr;
  banks_[word.bank].sbit |= missed;
  return missed;
}

bool Ssb::promote(const Word& word, ssb_entry entry) {
  Slot* slot = find(word, vacant);
  if (slot == nullptr || find(word, word.address) != nullptr) {
    return false;
  }
  write(word, *slot, entry);
  ++promotions_;
  return true;
}

std::string Ssb::describe(const Word& word) const {
  constexpr std::array states = {"",    "WLOCK", "RLOCK", "WRLOCK", "SR1",
                                 "SR2", "MRF",   "MRL",   "MRQ",    "MRQL"};
  const Bank& bank = banks_[word.bank];
  const auto slot = std::ranges::find(bank.slots, word.address, &Slot::address);
  if (slot == bank.slots.end()) {
    return fmt::format("no entry in bank {}{}", word.bank,
                       bank.sbit ? ", whose SBIT is on: the handler's table may have one" : "");
  }
  const ssb_entry entry = slot->entry;
  return fmt::format("{}, count {}, thread {}, in bank {}",
                     entry.state < states.size() ? states.at(entry.state) : "no valid state",
                     entry.count, entry.thread, word.bank);
}

Counter Ssb::counters() const {
  Tally total;
  std::vector<Counter> by_instruction;
  for (std::size_t index = 0; index < tallies_.size(); ++index) {
    const Tally& tally = tallies_.at(index);
    total = {total.attempts + tally.attempts, total.successes + tally.successes};
    by_instruction.push_back(
        Counter::group(mnemonics.at(index), {}, tally_counters(tally.attempts, tally.successes)));
  }
  const auto peak = [](std::span<const Bank> banks) {
    return std::ranges::max_element(banks, {}, &Bank::peak)->peak;
  };
  std::vector<Counter> all = tally_counters(total.attempts, total.successes);
  all.insert(
      all.end(),
      {Counter::number("overflows", overflows_, "times that a full set turned a bank's SBIT on"),
       Counter::number("traps", traps_, "attempts that went to the guest's handler"),
       Counter::number("promotions", promotions_, "entries that the handler moved into a buffer"),
       Counter::peak("peak_sram_entries", peak(std::span(banks_).first(config_.units())),
                     "the most that one on-chip buffer held"),
       Counter::peak("peak_dram_entries", peak(std::span(banks_).subspan(config_.units())),
                     "the most that one DRAM bank's buffer held"),
       Counter::group("by_instruction", "the first two, by mnemonic", std::move(by_instruction))});
  return Counter::group("ssb", "the Synchronization State Buffers", std::move(all));
}

}  // namespace hecaton::c64
