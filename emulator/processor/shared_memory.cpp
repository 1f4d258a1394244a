// Fetches, loads and stores: which are legal, and what they do.
#include "emulator/machines/c64/chip.hpp"
#include "emulator/memory/bytes.hpp"

namespace hecaton::c64 {

using isa::Exception;

/// An access this close above $sp, to a page that allows none, has run into a stack's guard.
constexpr u64 stack_reach = 32 * kib;

const isa::Instruction* Chip::fetch_undecoded(u32 id) {
  const Address pc = units_[id].registers.pc.current;
  const Location location = map_.locate(pc);
  const u8* host = memory_.space().find(pc, isa::instruction_bytes);
  if (host == nullptr || (location.space == Space::scratchpad && location.owner != id)) {
    raise(id, Exception::bad_address, pc);
    return nullptr;
  }
  if (pc % isa::instruction_bytes != 0) {
    raise(id, Exception::misaligned, pc);
    return nullptr;
  }
  undecoded_ = memory_.code().decoder().decode(load_as<u32>(host));
  return &undecoded_;
}

isa::Access Chip::part_of(isa::Access block, u8 first_word, u8 end_word) {
  block.address += u64{first_word} * block.size;
  block.target = static_cast<isa::Register>(block.target + first_word);
  block.words = static_cast<u8>(end_word - first_word);
  return block;
}

Exception Chip::check(u32 id, const isa::Access& access, Location location) const {
  switch (location.space) {
    case Space::unmapped:
      return Exception::bad_address;
    case Space::below_stack:
      return location.owner == id ? Exception::stack_overflow : Exception::bad_address;
    case Space::wake_port:
    case Space::interrupt_port:
      return access.operation == isa::Operation::store ? Exception::none : Exception::bad_address;
    case Space::a_switch:
      if (!access.plain() || access.size != sizeof(u64)) {
        return Exception::bad_address;
      }
      break;
    default:
      break;
  }
  if (!access.aligned()) {
    return Exception::misaligned;
  }
  if (!permits(access.first_byte(), access.bytes(), access.writes())) {
    const bool on_stack = access.address - units_[id].registers[isa::reg::sp] < stack_reach;
    return on_stack ? Exception::stack_overflow : Exception::bad_address;
  }
  if (access.synchronizes() && access.variant >= SSB_DO_CLAIM && !units_[id].supervisor) {
    return Exception::privileged_instruction;
  }
  const bool forbidden = access.writes() && !units_[id].supervisor &&
                         control_.protects(access.first_byte(), access.bytes());
  return forbidden ? Exception::protected_address : Exception::none;
}

bool Chip::prepare(u32 id, const isa::Access& access, Transfer& transfer) {
  transfer.location = map_.locate(access.address);
  if (const Exception cause = check(id, access, transfer.location); cause != Exception::none) {
    raise(id, cause, access.address);
    return false;
  }
  transfer.access = access;
  transfer.unit = id;
  transfer.origin = origin(id);
  transfer.host = memory_.space().find(access.first_byte(), access.bytes());
  if (access.operation == isa::Operation::store_multiple) {
    std::copy_n(&units_[id].registers[access.target], access.words, transfer.block.begin());
  }
  return true;
}

void Chip::perform(const Transfer& transfer) {
  const isa::Access& access = transfer.access;
  isa::Registers& registers = units_[transfer.unit].registers;
  if (!access.block()) {
    registers[access.target] = memory_.perform(transfer.unit, access, transfer.host);
  }
  for (unsigned word = 0; access.block() && word < access.words; ++word) {
    const u64 offset = u64{word} * access.size;
    if (access.writes()) {
      store_as(transfer.host + offset, transfer.block[word]);
      memory_.reservations().written(access.address + offset);
    } else {
      registers[access.target + word] = load_as<u64>(transfer.host + offset);
    }
  }
  probes_.publish(Completion{transfer.origin, access.address, registers[access.target]});
}

const u8* Chip::readable(Address address, u64 size) const {
  return permits(address, size, /*write=*/false) ? memory_.space().find(address, size) : nullptr;
}

bool Chip::writable(Address address, u64 size) const {
  return readable(address, size) != nullptr && permits(address, size, /*write=*/true) &&
         !control_.protects(address, size);
}

void Chip::write(Address address, std::span<const u8> bytes) {
  memory_.write(address, bytes);
}

}  // namespace hecaton::c64
