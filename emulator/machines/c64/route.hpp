#pragma once

#include <bit>

#include "emulator/machines/c64/config.hpp"
#include "emulator/processor/address_map.hpp"
#include "isa/access.hpp"

namespace hecaton::c64 {

/// Where a packet goes, and how long it holds what it passes.
struct Route {
  u32 bank = 0;  ///< the SRAM banks by unit, then the DRAM banks, then the A-switch
  u32 subbank = 0;
  u32 port_cycles = 1;
  u32 bank_cycles = 1;
};

inline Route route_of(const Config& config, const isa::Access& access, Location location) {
  if (location.space == Space::main_memory || location.space == Space::stack) {
    // Stack windows are a power of two apart; adding the owner keeps them off one sub-bank.
    const u64 offset = location.space == Space::main_memory
                           ? access.address - C64_DRAM_BASE
                           : AddressMap::offset_in_slot(access.address);
    const auto line =
        static_cast<u32>(offset >> std::countr_zero(config.dram.interleave)) + location.owner;
    return {config.units() + (line % config.dram.banks),
            line / config.dram.banks % config.dram.subbanks, access.words,
            config.dram.access_cycles};
  }
  if (location.space == Space::device) {
    return {config.units() + config.dram.banks};
  }
  const auto line = static_cast<u32>((access.address - C64_SRAM_BASE) >>
                                     std::countr_zero(config.sram.interleave));
  return {location.space == Space::sram ? line % config.units() : location.owner, 0, access.words,
          access.atomic() ? config.sram.atomic_cycles : config.sram.access_cycles * access.words};
}

}  // namespace hecaton::c64
