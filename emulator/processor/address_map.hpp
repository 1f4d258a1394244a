#pragma once

#include "emulator/machines/c64/config.hpp"
#include "emulator/memory/address_space.hpp"

namespace hecaton::c64 {

enum class Space : u8 {
  unmapped,
  sram,
  dram,
  scratchpad,
  stack,        ///< the part of a stack window that has DRAM timing
  below_stack,  ///< unmapped too, but an overflow leads here
  wake_port,
  interrupt_port,
  a_switch,
};

struct Location {
  Space space = Space::unmapped;
  u32 owner = 0;  ///< the unit whose slot it is in, if any
};

/// Which memory an address belongs to. abi.h has the layout.
class AddressMap {
public:
  /// Where a Linux program's `mmap` is served, with DRAM's timing. It reserves far more than DRAM.
  static constexpr Address mapping_base = 0x20'0000'0000;
  static constexpr u64 mapping_size = 128 * gib;

  AddressMap(const Config& config, bool has_mappings)
      : mapped_size_(has_mappings ? mapping_size : 0),
        units_(config.units()),
        sram_size_(config.sram_size()),
        dram_size_(config.dram_size()),
        scratchpad_size_(config.scratchpad.size),
        stack_size_(config.stack_size) {}

  static constexpr Address slot_of(u32 unit) {
    return C64_SLOTS_BASE + (Address{unit} << C64_SLOT_BITS);
  }
  static constexpr Address stack_top(u32 unit) { return slot_of(unit) + C64_STACK_TOP; }
  static constexpr u64 offset_in_slot(Address address) { return address & low_bits(C64_SLOT_BITS); }

  [[nodiscard]] Address sram_end() const { return C64_SRAM_BASE + sram_size_; }
  [[nodiscard]] Address dram_end() const { return C64_DRAM_BASE + dram_size_; }
  [[nodiscard]] Address scratchpad_of(u32 unit) const { return stack_top(unit) - scratchpad_size_; }

  [[nodiscard]] Location locate(Address address) const {
    if (address - C64_SRAM_BASE < sram_size_) {
      return {Space::sram};
    }
    if (address - C64_DRAM_BASE < dram_size_ || address - mapping_base < mapped_size_) {
      return {Space::dram};
    }
    const u64 slot = (address - C64_SLOTS_BASE) >> C64_SLOT_BITS;
    if (slot < units_) {
      return {in_slot(offset_in_slot(address)), static_cast<u32>(slot)};
    }
    return {address - C64_SWITCH_BASE < switch_size() ? Space::a_switch : Space::unmapped};
  }

  [[nodiscard]] AddressSpace allocate() const {
    AddressSpace space;
    space.map(C64_SRAM_BASE, sram_size_);
    space.map(C64_DRAM_BASE, dram_size_);
    space.map(stack_top(0) - stack_size_, stack_size_, units_, C64_SLOT_BITS);
    space.map(mapping_base, mapped_size_);
    space.map(C64_SWITCH_BASE, switch_size());
    return space;
  }

private:
  [[nodiscard]] u64 switch_size() const { return u64{units_} * C64_SWITCH_STRIDE; }
  [[nodiscard]] Space in_slot(u64 offset) const {
    if (offset >= C64_STACK_TOP) {
      return Space::unmapped;
    }
    if (C64_STACK_TOP - offset <= stack_size_) {
      return C64_STACK_TOP - offset <= scratchpad_size_ ? Space::scratchpad : Space::stack;
    }
    if (offset == C64_WAKE_PORT) {
      return Space::wake_port;
    }
    return offset == C64_INTERRUPT_PORT ? Space::interrupt_port : Space::below_stack;
  }

  u64 mapped_size_;
  u32 units_;
  u64 sram_size_;
  u64 dram_size_;
  u64 scratchpad_size_;
  u64 stack_size_;
};

}  // namespace hecaton::c64
