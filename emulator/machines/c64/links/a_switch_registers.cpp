// The switch as a unit sees it.
#include <bit>

#include "emulator/machines/c64/links/a_switch.hpp"

namespace hecaton::c64 {

u8* ASwitch::register_of(u32 unit, u64 offset) const {
  return platform_->storage().space().find(
      C64_SWITCH_BASE + (u64{unit} * C64_SWITCH_STRIDE) + offset, sizeof(u64));
}

void ASwitch::written(Address address, const Origin& origin, Cycle now) {
  const auto unit = static_cast<u32>((address - C64_SWITCH_BASE) / C64_SWITCH_STRIDE);
  const u64 offset = address % C64_SWITCH_STRIDE;
  if (offset == C64_SWITCH_COMMAND) {
    command(unit, origin.pc, now);
  } else if (offset == C64_SWITCH_WATCH) {
    watches_.erase({watched_[unit], unit});
    watched_[unit] = align_down(load_as<u64>(register_of(unit, offset)), sizeof(u64));
    watches_.emplace(watched_[unit], unit);
  }
}

void ASwitch::command(u32 unit, Address pc, Cycle now) {
  const auto read = [&](u64 offset) { return load_as<u64>(register_of(unit, offset)); };
  const u64 size = read(C64_SWITCH_SIZE);
  const Parcel parcel{.command = static_cast<u8>(read(C64_SWITCH_COMMAND)),
                      .size = static_cast<u16>(size),
                      .unit = unit,
                      .source = number_,
                      .destination = static_cast<u32>(read(C64_SWITCH_CHIP)),
                      .pc = pc,
                      .remote = read(C64_SWITCH_REMOTE),
                      .local = read(C64_SWITCH_LOCAL),
                      .operand = read(C64_SWITCH_OPERAND),
                      .expected = read(C64_SWITCH_EXPECTED)};
  const bool writes = parcel.command == C64_SWITCH_WRITE;
  const bool is_word =
      size <= sizeof(u64) && std::has_single_bit(size) && parcel.remote % size == 0;
  const bool uses_local = !parcel.atomic() || parcel.local != 0;
  if (read(C64_SWITCH_COMMAND) > C64_SWITCH_COMPARE_AND_SWAP) {
    refuse(parcel, std::nullopt, "there is no such command");
  } else if (read(C64_SWITCH_CHIP) >= config_->chips.count()) {
    refuse(parcel, std::nullopt, "there is no such chip");
  } else if (size == 0 || size > C64_SWITCH_MOST_BYTES || (parcel.atomic() && !is_word)) {
    refuse(parcel, parcel.remote, "its size or alignment is impossible");
  } else if (accounts_[unit].pending == C64_SWITCH_MOST_PENDING) {
    refuse(parcel, std::nullopt, "the unit has too many commands pending");
  } else if (!reaches(parcel.remote, size)) {
    refuse(parcel, parcel.remote, "the remote address is not memory");
  } else if (uses_local &&
             !(writes ? reaches(parcel.local, size) : may_write(parcel.local, size))) {
    refuse(parcel, parcel.local, "the local address cannot be used so");
  } else {
    ++accounts_[unit].pending;
    accounts_[unit].unsent += writes ? 1 : 0;
    publish(unit);
    expect({number_, from_unit, now + 1, parcel});
  }
}

bool ASwitch::reaches(Address address, u64 size) const {
  return address >= C64_SRAM_BASE && platform_->memory().readable(address, size) != nullptr;
}

bool ASwitch::may_write(Address address, u64 size) const {
  return reaches(address, size) && platform_->memory().writable(address, size) &&
         !platform_->storage().code().view().overlaps(address, size);
}

void ASwitch::refuse(const Parcel& parcel, std::optional<Address> address, const char* note) {
  platform_->processors().end(Outcome::killed(
      Signal::segmentation, {parcel.unit, "bad A-switch command", parcel.pc, address, note}));
}

void ASwitch::publish(u32 unit) {
  store_as(register_of(unit, C64_SWITCH_PENDING), accounts_[unit].pending);
  store_as(register_of(unit, C64_SWITCH_UNSENT), accounts_[unit].unsent);
}

}  // namespace hecaton::c64
