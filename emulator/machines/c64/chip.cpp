// The SSB instructions, as they take effect at their bank.
#include "emulator/machines/c64/chip.hpp"

namespace hecaton::c64 {
namespace {

std::string_view outcome_of(const ssb_result& result) {
  switch (result.status) {
    case SSB_OK:
      return "ok";
    case SSB_WAIT:
      return "wait";
    case SSB_START_QUEUE:
      return "start queue";
    case SSB_JOIN_QUEUE:
      return "join queue";
    default:
      return result.use == SSB_WRITES ? "ok" : "failed";
  }
}

}  // namespace

bool Chip::synchronize(const Transfer& transfer) {
  const isa::Access& access = transfer.access;
  ThreadUnit& unit = units_[transfer.unit];
  const Ssb::Word word = ssb_.word_at(access.address, transfer.location);
  u64 status = SSB_OK;
  u64 data = 0;
  std::string_view outcome;
  if (access.variant == SSB_DO_CLAIM) {
    status = ssb_.claim(word) ? 1 : 0;
  } else if (access.variant == SSB_DO_PROMOTE) {
    status = ssb_.promote(word, ssb_unpack(static_cast<u32>(access.value))) ? 1 : 0;
  } else if (access.variant == SSB_DO_CLEAR) {
    ssb_.clear_sbit(word);
  } else if (access.variant == SSB_DO_BANK) {
    status = word.bank;
  } else {
    const auto result = ssb_.apply(word, access.variant, transfer.unit, access.expected);
    if (!result || (access.variant == SSB_DO_UNLOCK && result->status != SSB_OK)) {
      raise(transfer.unit, result ? isa::Exception::ssb_unlock : isa::Exception::ssb_overflow,
            access.address);
      return false;
    }
    outcome = outcome_of(*result);
    const bool writes = result->use == SSB_WRITES || result->use == SSB_EXCHANGES;
    const isa::Access use{.address = access.address,
                          .value = access.value,
                          .operation = writes ? isa::Operation::swap : isa::Operation::load};
    const u64 old = memory_.perform(transfer.unit, use, transfer.host);
    status = result->use == SSB_EXCHANGES ? old : static_cast<u64>(result->status);
    data = result->use == SSB_READS ? old : 0;
  }
  unit.registers[access.second_target] = data;
  unit.registers[access.target] = status;
  retire(transfer.unit, &access);
  probes_.publish(Completion{transfer.origin, access.address, status, outcome});
  return true;
}

}  // namespace hecaton::c64
