#pragma once

#include "emulator/memory/guest_memory.hpp"
#include "emulator/memory/memory.hpp"
#include "emulator/processor/processors.hpp"
#include "emulator/processor/transfer.hpp"

namespace hecaton {

class Platform;

/// A chip's memory as its processors and the host see it: which fetches, loads and stores are
/// legal, and what they do. When they do it is up to the caller.
class SharedMemory final : public GuestMemory {
public:
  explicit SharedMemory(Platform& platform);

  /// The processor's next instruction, valid until its next fetch; or null after an exception.
  const isa::Instruction* fetch(u32 id) {
    Processor& processor = (*processors_)[id];
    const Address pc = processor.registers.pc.current;
    if (const isa::Instruction* decoded = storage_->code().find(pc)) [[likely]] {
      processor.instruction = *decoded;
    } else if (!fetch_elsewhere(id)) {
      return nullptr;
    }
    processor.instruction_pc = pc;
    return &processor.instruction;
  }

  /// Hands `send` the one or two transfers of a memory instruction and retires it, or raises. One
  /// that synchronizes is not retired yet, since it can still trap.
  template <class Send>
  void access(u32 id, const isa::Access& access, Send send) {
    Transfer first;
    Transfer second;
    const auto room = static_cast<u8>((transfer_bytes - (access.address % transfer_bytes)) / 8);
    const bool splits = access.block() && access.words > room && room > 0;
    if (!splits ? prepare(id, access, first)
                : prepare(id, part_of(access, 0, room), first) &&
                      prepare(id, part_of(access, room, access.words), second)) {
      if (!access.synchronizes()) {
        processors_->retire(id, &access);
      }
      send(first, /*last=*/!splits);
      if (splits) {
        send(second, /*last=*/true);
      }
    }
  }

  /// Makes a transfer to memory take effect, and writes the reply to its processor's registers.
  void perform(const Transfer& transfer);

  /// False for a page that a Linux program has not mapped so.
  [[nodiscard]] bool permits(Address first, u64 size, bool write) const {
    return !*mappings_ || (*mappings_)->allow(first, size, write);
  }

  [[nodiscard]] const u8* readable(Address address, u64 size) const override;
  [[nodiscard]] bool writable(Address address, u64 size) const override;
  void write(Address address, std::span<const u8> bytes) override;

private:
  static isa::Access part_of(isa::Access block, u8 first_word, u8 end_word);
  bool fetch_elsewhere(u32 id);
  bool prepare(u32 id, const isa::Access& access, Transfer& transfer);
  [[nodiscard]] isa::Exception check(u32 id, const isa::Access& access, Location location) const;
  void move_block(const Transfer& transfer);

  Platform* platform_;
  Memory* storage_;
  Processors* processors_;
  const std::optional<host::Mappings>* mappings_;
};

}  // namespace hecaton
