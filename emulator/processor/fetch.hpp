#pragma once

#include "emulator/memory/bytes.hpp"
#include "emulator/memory/decoded_code.hpp"
#include "isa/effects.hpp"

namespace hecaton {

struct Fetched {
  isa::Instruction instruction;
  isa::Exception exception = isa::Exception::none;
};

/// Fetches from outside the decoded code. `host` has the bytes at `pc`, or is null if the thread
/// may not run what is there.
inline Fetched fetch_undecoded(const DecodedCode& code, Address pc, const u8* host) {
  if (host == nullptr) {
    return {.exception = isa::Exception::bad_address};
  }
  if (pc % isa::instruction_bytes != 0) {
    return {.exception = isa::Exception::misaligned};
  }
  return {code.decoder().decode(load_as<u32>(host))};
}

}  // namespace hecaton
