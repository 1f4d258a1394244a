#include "emulator/processor/shared_memory.hpp"

#include <algorithm>

#include "emulator/processor/fetch.hpp"
#include "emulator/processor/platform.hpp"

namespace hecaton {

SharedMemory::SharedMemory(Platform& platform)
    : platform_(&platform),
      storage_(&platform.storage()),
      processors_(&platform.processors()),
      mappings_(&platform.process().mappings()) {}

bool SharedMemory::fetch_elsewhere(u32 id) {
  Processor& processor = (*processors_)[id];
  const Address pc = processor.registers.pc.current;
  const Location location = platform_->map().locate(pc);
  const bool foreign = location.space == Space::scratchpad && location.owner != id;
  const Fetched fetched = fetch_undecoded(
      storage_->code(), pc, foreign ? nullptr : storage_->space().find(pc, isa::instruction_bytes));
  if (fetched.exception != isa::Exception::none) {
    processors_->raise(id, fetched.exception, pc);
    return false;
  }
  processor.instruction = fetched.instruction;
  return true;
}

isa::Access SharedMemory::part_of(isa::Access block, u8 first_word, u8 end_word) {
  block.address += u64{first_word} * block.size;
  block.target = static_cast<isa::Register>(block.target + first_word);
  block.words = static_cast<u8>(end_word - first_word);
  return block;
}

isa::Exception SharedMemory::check(u32 id, const isa::Access& access, Location location) const {
  using isa::Exception;
  switch (location.space) {
    case Space::unmapped:
      return Exception::bad_address;
    case Space::below_stack:
      return location.owner == id ? Exception::stack_overflow : Exception::bad_address;
    case Space::wake_port:
    case Space::interrupt_port:
      return access.operation == isa::Operation::store ? Exception::none : Exception::bad_address;
    case Space::device:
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
  const Processor& processor = (*processors_)[id];
  if (!permits(access.first_byte(), access.bytes(), access.writes())) {
    // This close above $sp, a page that allows no access is a stack's guard.
    constexpr u64 stack_reach = 32 * kib;
    const bool on_stack = access.address - processor.registers[isa::reg::sp] < stack_reach;
    return on_stack ? Exception::stack_overflow : Exception::bad_address;
  }
  if (processor.supervisor) {
    return Exception::none;
  }
  const Extension& extension = platform_->extension();
  if (access.synchronizes() && extension.is_privileged(access)) {
    return Exception::privileged_instruction;
  }
  const bool forbidden = access.writes() && extension.protects(access.first_byte(), access.bytes());
  return forbidden ? Exception::protected_address : Exception::none;
}

bool SharedMemory::prepare(u32 id, const isa::Access& access, Transfer& transfer) {
  transfer.location = platform_->map().locate(access.address);
  const isa::Exception cause = check(id, access, transfer.location);
  if (cause != isa::Exception::none) {
    processors_->raise(id, cause, access.address);
    return false;
  }
  transfer.access = access;
  transfer.processor = id;
  transfer.origin = processors_->origin(id);
  transfer.host = storage_->space().find(access.first_byte(), access.bytes());
  if (access.operation == isa::Operation::store_multiple) {
    std::copy_n(&(*processors_)[id].registers[access.target], access.words, transfer.block.begin());
  }
  return true;
}

void SharedMemory::move_block(const Transfer& transfer) {
  const isa::Access& access = transfer.access;
  for (unsigned word = 0; word < access.words; ++word) {
    const u64 offset = u64{word} * access.size;
    if (access.writes()) {
      store_as(transfer.host + offset, transfer.block[word]);
      storage_->reservations().written(access.address + offset);
    } else {
      (*processors_)[transfer.processor].registers[access.target + word] =
          load_as<u64>(transfer.host + offset);
    }
  }
}

void SharedMemory::perform(const Transfer& transfer) {
  const isa::Access& access = transfer.access;
  isa::Registers& registers = (*processors_)[transfer.processor].registers;
  bool wrote = access.writes();
  if (access.block()) {
    move_block(transfer);
  } else {
    const Performed performed = storage_->perform(transfer.processor, access, transfer.host);
    registers[access.target] = performed.reply;
    wrote = performed.wrote;
  }
  if (const Probes& probes = platform_->probes(); probes.events->any()) [[unlikely]] {
    probes.publish(MemoryAccess::of(transfer.origin, access, wrote, platform_->chip()));
    probes.publish(Completion{transfer.origin, access.address, registers[access.target]});
  }
}

const u8* SharedMemory::readable(Address address, u64 size) const {
  return permits(address, size, /*write=*/false) ? storage_->space().find(address, size) : nullptr;
}

bool SharedMemory::writable(Address address, u64 size) const {
  return readable(address, size) != nullptr && permits(address, size, /*write=*/true) &&
         !platform_->extension().protects(address, size);
}

void SharedMemory::write(Address address, std::span<const u8> bytes) {
  storage_->write(address, bytes);
}

}  // namespace hecaton
