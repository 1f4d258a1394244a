#pragma once

#include <bit>
#include <map>
#include <set>
#include <vector>

#include "emulator/memory/address_space.hpp"
#include "isa/decoder.hpp"

namespace hecaton {

/// The decoded instructions of one range of addresses. A few illegal ones follow the last, so
/// that running off the end stops an interpreter without a test of its own.
struct CodeView {
  static constexpr u64 trailing = 4;

  const isa::Instruction* first = nullptr;
  u64 count = 0;
  Address base = 0;

  /// Out of range for an address that is misaligned, too.
  [[nodiscard]] u64 index_of(Address address) const { return std::rotr(address - base, 2); }
  [[nodiscard]] bool holds(Address address) const { return index_of(address) < count; }
  [[nodiscard]] const isa::Instruction* at(Address address) const {
    return first + index_of(address);
  }
  [[nodiscard]] const isa::Instruction* find(Address address) const {
    return holds(address) ? at(address) : nullptr;
  }
  [[nodiscard]] bool reaches(const isa::Instruction* from, std::ptrdiff_t distance) const {
    // In bytes, which saves the host a shift each way.
    constexpr u64 size = sizeof(isa::Instruction);
    const u64 offset = std::bit_cast<std::uintptr_t>(from) - std::bit_cast<std::uintptr_t>(first);
    return offset + (static_cast<u64>(distance) * size) < count * size;
  }
  [[nodiscard]] Address address_of(const isa::Instruction* instruction) const {
    return base + (static_cast<u64>(instruction - first) * isa::instruction_bytes);
  }
  [[nodiscard]] Address end() const { return base + (count * isa::instruction_bytes); }
  [[nodiscard]] bool overlaps(Address address, u64 size) const {
    return address < end() && address + size > base;
  }
};

/// The program's code, decoded once for all threads. Code anywhere else still runs, but is decoded
/// at every fetch.
class DecodedCode {
public:
  explicit DecodedCode(isa::Features features) : decoder_(features) {}

  /// Interpreters will stop in front of these instructions, as if they were illegal.
  using Choice = bool (*)(const isa::Instruction& instruction, Address pc, u32 next_word);
  void withhold_where(Choice choice) { choice_ = choice; }

  /// The instruction at `pc`, withheld or not; or null if it lies outside.
  [[nodiscard]] const isa::Instruction* find(Address pc) const {
    const isa::Instruction* shown = view_.find(pc);
    if (shown != nullptr && shown->opcode == 0) [[unlikely]] {
      const auto withheld = withheld_.find(pc);
      return withheld != withheld_.end() ? &withheld->second : shown;
    }
    return shown;
  }

  /// Whether the choice withholds it.
  [[nodiscard]] bool is_chosen(Address pc) const;
  /// These are withheld too, in place of the last such set.
  void set_breakpoints(const std::set<Address>& addresses);

  void cover(const AddressSpace& space, Address first, u64 size);
  /// Decodes again what a write may have changed.
  void refresh(Address first, u64 size);

  [[nodiscard]] const CodeView& view() const { return view_; }
  /// Changes whenever an instruction in the view does.
  [[nodiscard]] u64 version() const { return version_; }
  [[nodiscard]] const isa::Decoder& decoder() const { return decoder_; }

private:
  isa::Decoder decoder_;
  std::vector<isa::Instruction> instructions_;
  CodeView view_;
  u64 version_ = 0;
  const u8* host_ = nullptr;
  Choice choice_ = nullptr;
  std::set<Address> breakpoints_;
  std::map<Address, isa::Instruction> withheld_;
};

}  // namespace hecaton
