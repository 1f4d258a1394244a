// What each memory action does to a word and its presence bit (Chadwick, section 4.4.2).
#pragma once

#include "isa/abi/mesh.h"
#include "isa/access.hpp"

namespace hecaton::mamba {

/// In an empty word: nobody waits. Anything else there is a forwarding address.
constexpr u64 sentinel = 1;

enum class Action : u8 {
  load,
  load_no_return,
  vacate,
  store,
  test_and_set,
  test_and_clear,
  narrow_load,
  narrow_store,
};

enum class Reply : u8 { none, data, exception, exception_with_handler };

struct Word {
  bool present = true;
  u64 value = 0;

  bool operator==(const Word&) const = default;
};

struct Transition {
  /// A store leaves the value alone here, and is then performed as on any machine.
  Word after;
  Reply to_requester = Reply::none;
  u64 data = 0;
  Reply to_waiter = Reply::none;

  bool operator==(const Transition&) const = default;
};

constexpr Transition on_present_word(Action action, u64 value) {
  constexpr Word vacated{false, sentinel};
  switch (action) {
    case Action::vacate:
      return {vacated, Reply::data, value};
    case Action::test_and_clear:
      return {vacated, Reply::data, 1};
    case Action::test_and_set:
      return {{true, value}, Reply::data, 1};
    case Action::store:
    case Action::narrow_store:
      return {{true, value}};
    default:
      return {{true, value}, Reply::data, value};
  }
}

/// `reply_to` is the address of the requester's register.
constexpr Transition apply(Action action, Word word, Address reply_to) {
  if (word.present) {
    return on_present_word(action, word.value);
  }
  const bool awaited = word.value != sentinel;
  const Word filled{true, word.value};
  const Transition refused{word, Reply::exception_with_handler};
  switch (action) {
    case Action::load:
      return awaited ? refused : Transition{{false, reply_to}};
    case Action::load_no_return:
      return awaited ? Transition{word, Reply::exception} : Transition{{false, reply_to}};
    case Action::vacate:
      return {word, Reply::exception};
    case Action::store:
      return {.after = filled, .to_waiter = awaited ? Reply::data : Reply::none};
    case Action::narrow_store:
      return {.after = filled, .to_waiter = awaited ? Reply::exception_with_handler : Reply::none};
    case Action::test_and_set:
      return awaited ? refused : Transition{filled, Reply::data, 0};
    case Action::test_and_clear:
      return awaited ? refused : Transition{word, Reply::data, 0};
    case Action::narrow_load:
      break;
  }
  return refused;
}

/// An `ll` must not wait, for a forwarded reply would bring no reservation: it counts as narrow.
constexpr Action action_of(const isa::Access& access) {
  if (access.synchronizes()) {
    constexpr std::array<Action, MAMBA_DO_SET_LINE> by_variant = {
        Action::load_no_return, Action::vacate, Action::store, Action::test_and_set,
        Action::test_and_clear};
    return by_variant.at(access.variant);
  }
  const bool whole = access.size == sizeof(u64) && access.plain() && !access.partial();
  if (access.writes()) {
    return whole ? Action::store : Action::narrow_store;
  }
  return whole ? Action::load : Action::narrow_load;
}

}  // namespace hecaton::mamba
