#include "emulator/engine/outcome.hpp"

#include <array>

namespace hecaton {
namespace {

constexpr int deadlock_status = 123;
constexpr int limit_status = 124;

int status_of(Signal signal) {
  return 128 + static_cast<int>(signal);
}

struct Meaning {
  const char* cause;
  Signal signal;
  bool has_address = false;
};

Meaning meaning_of(isa::Exception exception) {
  using enum isa::Exception;
  switch (exception) {
    case privileged_instruction:
      return {"privileged instruction", Signal::illegal_instruction};
    case bad_address:
      return {"bad address", Signal::segmentation, true};
    case misaligned:
      return {"misaligned address", Signal::bus_error, true};
    case stack_overflow:
      return {"stack overflow", Signal::segmentation, true};
    case protected_address:
      return {"write to protected memory", Signal::segmentation, true};
    case integer_overflow:
      return {"integer overflow", Signal::arithmetic};
    case division_by_zero:
      return {"division by zero", Signal::arithmetic};
    case floating_point:
      return {"floating-point exception", Signal::arithmetic};
    case trap:
      return {"trap", Signal::trap};
    case breakpoint:
      return {"breakpoint", Signal::trap};
    case supervisor_call:
      return {"supervisor call with no handler", Signal::trap};
    case ssb_overflow:
      return {"SSB overflow with no handler to take it", Signal::trap, true};
    case ssb_unlock:
      return {"unlock of a word that the thread does not hold", Signal::trap, true};
    case read:
      return {"unhandled read exception", Signal::bus_error, true};
    case none:
    case interrupt:
    case illegal_instruction:
      break;
  }
  return {"illegal instruction", Signal::illegal_instruction};
}

}  // namespace

Outcome Outcome::exited(u64 status) {
  return {Kind::exit, static_cast<u8>(status)};
}

Outcome Outcome::killed(Signal signal, Fault fault) {
  return {Kind::fault, status_of(signal), std::move(fault)};
}

Outcome Outcome::raised(isa::Exception exception, u32 thread, Address pc, Address address) {
  const Meaning meaning = meaning_of(exception);
  return killed(meaning.signal, {thread, meaning.cause, pc,
                                 meaning.has_address ? std::optional(address) : std::nullopt});
}

Outcome Outcome::deadlocked() {
  return {Kind::deadlock, deadlock_status};
}

Outcome Outcome::limited() {
  return {Kind::limit, limit_status};
}

Outcome Outcome::interrupted(Signal signal) {
  return {Kind::interrupted, status_of(signal)};
}

std::string_view cause_of(isa::Exception exception) {
  return meaning_of(exception).cause;
}

std::string_view name_of(Outcome::Kind kind) {
  constexpr std::array names = {"exit", "fault", "deadlock", "limit", "interrupted"};
  return names.at(static_cast<std::size_t>(kind));
}

}  // namespace hecaton
