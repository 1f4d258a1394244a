#pragma once

#include "emulator/memory/address_space.hpp"
#include "emulator/processor/config.hpp"
#include "isa/abi/processor.h"

namespace hecaton {

enum class Space : u8 {
  unmapped,
  sram,
  main_memory,
  scratchpad,
  stack,        ///< the part of a stack window that has the timing of main memory
  below_stack,  ///< unmapped too, but an overflow leads here
  wake_port,
  interrupt_port,
  device,
};

struct Location {
  Space space = Space::unmapped;
  u32 owner = 0;  ///< the processor whose slot it is in, if any
};

/// Which memory an address belongs to. isa/abi/processor.h has the layout.
class AddressMap {
public:
  /// Where a Linux program's `mmap` is served, as if from main memory. It reserves far more.
  static constexpr Address mapping_base = 0x20'0000'0000;
  static constexpr u64 mapping_size = 128 * gib;

  AddressMap(const ProcessorConfig& config, bool has_mappings)
      : config_(&config), mapped_size_(has_mappings ? mapping_size : 0) {}

  static constexpr Address slot_of(u32 id) {
    return HECATON_SLOTS_BASE + (Address{id} << HECATON_SLOT_BITS);
  }
  static constexpr Address stack_top(u32 id) { return slot_of(id) + HECATON_STACK_TOP; }
  static constexpr u64 offset_in_slot(Address address) {
    return address & low_bits(HECATON_SLOT_BITS);
  }

  [[nodiscard]] Location locate(Address address) const {
    if (config_->sram.holds(address)) {
      return {Space::sram};
    }
    if (config_->main_memory.holds(address) || address - mapping_base < mapped_size_) {
      return {Space::main_memory};
    }
    const u64 slot = (address - HECATON_SLOTS_BASE) >> HECATON_SLOT_BITS;
    if (slot < config_->count) {
      return {in_slot(offset_in_slot(address)), static_cast<u32>(slot)};
    }
    return {config_->devices.holds(address) ? Space::device : Space::unmapped};
  }

  [[nodiscard]] AddressSpace allocate() const {
    AddressSpace space;
    space.map(config_->sram.base, config_->sram.size);
    space.map(config_->main_memory.base, config_->main_memory.size);
    space.map(stack_top(0) - config_->stack_size, config_->stack_size, config_->count,
              HECATON_SLOT_BITS);
    space.map(mapping_base, mapped_size_);
    space.map(config_->devices.base, config_->devices.size);
    return space;
  }

private:
  [[nodiscard]] Space in_slot(u64 offset) const {
    if (offset >= HECATON_STACK_TOP) {
      return Space::unmapped;
    }
    if (const u64 depth = HECATON_STACK_TOP - offset; depth <= config_->stack_size) {
      return depth <= config_->scratchpad_size ? Space::scratchpad : Space::stack;
    }
    if (offset == HECATON_WAKE_PORT) {
      return Space::wake_port;
    }
    return offset == HECATON_INTERRUPT_PORT ? Space::interrupt_port : Space::below_stack;
  }

  const ProcessorConfig* config_;
  u64 mapped_size_;
};

}  // namespace hecaton
