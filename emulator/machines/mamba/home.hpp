#pragma once

#include <vector>

#include "emulator/machines/mamba/address_map.hpp"
#include "emulator/machines/mamba/message.hpp"
#include "emulator/memory/bytes.hpp"
#include "emulator/memory/lazy_bytes.hpp"

namespace hecaton::mamba {

/// The memory that one node owns, with its presence bits and the reservations on it.
class Home {
public:
  Home(u32 node, u8* bytes, u64 size);

  [[nodiscard]] Address base() const { return base_; }
  [[nodiscard]] u64 size() const { return size_; }
  [[nodiscard]] bool holds(Address address) const { return address - base_ < size_; }
  [[nodiscard]] u8* host(Address address) const { return bytes_ + (address - base_); }

  [[nodiscard]] bool present(Address address) const {
    return (empty_slots(frame_of(address)) >> slot_of(address) & 1) == 0;
  }
  /// For whole words of one frame.
  [[nodiscard]] bool present_in_frame(Address first, u64 size) const {
    return (empty_slots(frame_of(first)) >> slot_of(first) &
            low_bits(static_cast<unsigned>(size / word_bytes))) == 0;
  }
  [[nodiscard]] bool all_present(Address first, u64 size) const;
  /// A bit for each word of the frame that is not present.
  [[nodiscard]] u32 empty_slots(Address frame) const { return load_as<u32>(bits_of(frame)); }
  void set_empty_slots(Address frame, u32 slots) { store_as(bits_of(frame), slots); }

  [[nodiscard]] u64 read(Address word) const { return load_as<u64>(host(word)); }
  void write(Address word, Word content);

  [[nodiscard]] bool may_be_reserved(Address address) const {
    return (reserved_ & filter_bit(address)) != 0;
  }
  [[nodiscard]] bool any_reserved(Address first, u64 size) const;
  void break_reservations(Address first, u64 size);

  struct Effects {
    /// To the requester, or to whoever waited for a store.
    Response response;
    bool wrote_data = false;
    bool wrote_presence = false;
  };

  Effects perform(const Request& request);

private:
  /// Each context can hold one word of each home.
  struct Reservation {
    Address word;
    u32 node;
    u32 context;
  };

  static u64 filter_bit(Address address) { return u64{1} << (address / word_bytes % 64); }
  [[nodiscard]] u8* bits_of(Address frame) const {
    return empty_.data() + ((frame - base_) / frame_bytes * sizeof(u32));
  }

  template <class Predicate>
  void drop_reservations(Predicate predicate);
  bool take_reservation(const Request& request);
  Effects access_data(const Request& request);

  Address base_;
  u8* bytes_;
  u64 size_;
  LazyBytes empty_;
  std::vector<Reservation> reservations_;
  u64 reserved_ = 0;
};

}  // namespace hecaton::mamba
