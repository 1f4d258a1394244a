#include "emulator/machines/mamba/home.hpp"

#include <algorithm>

namespace hecaton::mamba {
namespace {

/// What `setline` covers: the 256 bits of one line of the presence cache.
constexpr u64 presence_line_bytes = 2048;

}  // namespace

Home::Home(u32 node, u8* bytes, u64 size)
    : base_(base_of(node)), bytes_(bytes), size_(size), empty_(size / frame_bytes * sizeof(u32)) {}

bool Home::all_present(Address first, u64 size) const {
  for (Address word = align_down(first, word_bytes); word < first + size;) {
    if (!present(word)) {
      return false;
    }
    word = empty_slots(frame_of(word)) == 0 ? frame_of(word) + frame_bytes : word + word_bytes;
  }
  return true;
}

void Home::write(Address word, Word content) {
  store_as(host(word), content.value);
  if (content.present != present(word)) {
    set_empty_slots(frame_of(word), empty_slots(frame_of(word)) ^ (u32{1} << slot_of(word)));
  }
}

bool Home::any_reserved(Address first, u64 size) const {
  return std::ranges::any_of(reservations_,
                             [&](const Reservation& held) { return held.word - first < size; });
}

template <class Predicate>
void Home::drop_reservations(Predicate predicate) {
  std::erase_if(reservations_, predicate);
  reserved_ = 0;
  for (const Reservation& held : reservations_) {
    reserved_ |= filter_bit(held.word);
  }
}

void Home::break_reservations(Address first, u64 size) {
  const Address word = align_down(first, word_bytes);
  drop_reservations(
      [&](const Reservation& held) { return held.word - word < first + size - word; });
}

/// True if the context's reservation, which is given up in any case, was on this word.
bool Home::take_reservation(const Request& request) {
  bool matched = false;
  drop_reservations([&](const Reservation& held) {
    const bool own = held.node == request.node && held.context == request.context;
    matched = matched || (own && held.word == align_down(request.access.address, word_bytes));
    return own;
  });
  return matched;
}

Home::Effects Home::access_data(const Request& request) {
  const isa::Access& access = request.access;
  if (access.operation == isa::Operation::load_linked) {
    take_reservation(request);
    reservations_.push_back(
        {align_down(access.address, word_bytes), request.node, request.context});
    reserved_ |= filter_bit(access.address);
  }
  const bool linked =
      access.operation == isa::Operation::store_conditional && take_reservation(request);
  const auto [reply, wrote] = perform_word(access, host(access.first_byte()), linked);
  return {{request.reply_to, request.reply_to != 0 ? Reply::data : Reply::none, reply}, wrote};
}

Home::Effects Home::perform(const Request& request) {
  const isa::Access& access = request.access;
  if (access.synchronizes() && access.variant == MAMBA_DO_SET_LINE) {
    const Address line = align_down(access.address, presence_line_bytes);
    std::fill_n(bits_of(line), presence_line_bytes / word_bytes / 8, 0);
    return {.wrote_presence = true};
  }
  const Address address = align_down(access.address, word_bytes);
  const Word before{present(address), read(address)};
  Effects effects;
  // Emptying a word broke its reservations, so an `sc` finds none and leaves it alone.
  if ((before.present && !access.synchronizes()) ||
      access.operation == isa::Operation::store_conditional) {
    effects = access_data(request);
  } else {
    const Action action = action_of(access);
    const Transition transition = apply(action, before, request.reply_to);
    write(address, transition.after);
    effects = {{request.reply_to, transition.to_requester,
                transition.to_requester == Reply::data ? transition.data : before.value},
               transition.after != before,
               transition.after.present != before.present};
    if (action == Action::store || action == Action::narrow_store) {
      effects.wrote_data = perform_word(access, host(access.first_byte()), false).wrote;
      effects.response = {before.value, transition.to_waiter,
                          action == Action::store ? access.value : sentinel};
      effects.response.forwarded = true;
    }
  }
  effects.response.origin = request.origin;
  effects.response.address = access.address;
  if (effects.wrote_presence) {
    effects.response.change = before.present ? Response::Change::emptied : Response::Change::filled;
  }
  if (effects.wrote_data && may_be_reserved(address)) {
    break_reservations(address, word_bytes);
  }
  return effects;
}

}  // namespace hecaton::mamba
