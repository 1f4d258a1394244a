#include "emulator/machines/c64/chip.hpp"

namespace hecaton::c64 {
namespace {

using isa::Exception;
using isa::Service;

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

Chip::Chip(const Config& config, Platform& platform)
    : config_(config),
      platform_(&platform),
      signal_bus_(config),
      awaited_line_(config.units()),
      ssb_(config),
      a_switch_(config_, platform) {}

Exception Chip::serve(u32 id, const isa::Request& request, Cycle now) {
  if (request.service == Service::read_special) {
    const std::optional<u64> value = read_special(request.selector);
    if (!value) {
      return Exception::illegal_instruction;
    }
    platform_->processors()[id].registers[request.target] = *value;
    return Exception::none;
  }
  if (request.service == Service::write_special) {
    if (!Protection::has(request.selector)) {
      return Exception::illegal_instruction;
    }
    protection_.write(request.selector, request.first);
    return Exception::none;
  }
  return use_signal_bus(id, request, now);
}

std::optional<u64> Chip::read_special(u32 number) const {
  switch (number) {
    case C64_CHIP:
      return platform_->chip();
    case C64_CHIP_MESH:
      return config_.chips.pack();
    case C64_SIGNAL_LINES:
      return config_.signal_bus.lines;
    case C64_SCRATCHPAD_LIMIT:
      return config_.scratchpad.size;
    case C64_SRAM_LIMIT:
      return config_.sram_size();
    case C64_DRAM_LIMIT:
      return config_.dram_size();
    default:
      return Protection::has(number) ? std::optional(protection_.read(number)) : std::nullopt;
  }
}

Exception Chip::use_signal_bus(u32 id, const isa::Request& request, Cycle now) {
  Processor& unit = platform_->processors()[id];
  const u64 line = request.first;
  if (request.service == Service::signal_read) {
    unit.registers[request.target] = signal_bus_.raised(id, now);
  } else if (!signal_bus_.has(line)) {
    return Exception::illegal_instruction;
  } else if (request.service == Service::signal_arm) {
    signal_bus_.arm(line, request.second);
  } else if (request.service == Service::signal_wait) {
    awaited_line_[id] = line;
    unit.clock.wait(Wait::signal, signal_bus_.drops_at(line, id));
  } else {
    arrive_at_line(id, request, now);
  }
  return Exception::none;
}

void Chip::arrive_at_line(u32 id, const isa::Request& request, Cycle now) {
  Processors& units = platform_->processors();
  const u64 line = request.first;
  const std::vector<u32> released = signal_bus_.arrive(line, id, now);
  units[id].registers[request.target] = released.empty() ? 0 : 1;
  units.report(Synchronization::Kind::signal_arrival, id, line, now);
  for (const u32 party : released) {
    units.report(Synchronization::Kind::signal_release, party, line, now);
    ProcessorClock& clock = units[party].clock;
    if (clock.waiting() == Wait::signal && awaited_line_[party] == line) {
      clock.resume_at(signal_bus_.drops_at(line, party));
      units.note_resumed(party);
    }
  }
}

/// The privileged instructions of the overflow handler. Returns the status.
u64 Chip::serve_handler(const isa::Access& access, const Ssb::Word& word) {
  switch (access.variant) {
    case SSB_DO_CLAIM:
      return ssb_.claim(word) ? 1 : 0;
    case SSB_DO_PROMOTE:
      return ssb_.promote(word, ssb_unpack(static_cast<u32>(access.value))) ? 1 : 0;
    case SSB_DO_CLEAR:
      ssb_.clear_sbit(word);
      return SSB_OK;
    default:
      return word.bank;
  }
}

bool Chip::synchronize(const Transfer& transfer) {
  const isa::Access& access = transfer.access;
  const u32 id = transfer.processor;
  Processors& units = platform_->processors();
  const Probes& probes = platform_->probes();
  const Ssb::Word word = ssb_.word_at(access.address, transfer.location);
  u64 status = SSB_OK;
  u64 data = 0;
  std::string_view outcome;
  if (is_privileged(access)) {
    status = serve_handler(access, word);
  } else {
    const auto result = ssb_.apply(word, access.variant, id, access.expected);
    if (!result || (access.variant == SSB_DO_UNLOCK && result->status != SSB_OK)) {
      units.raise(id, result ? Exception::ssb_unlock : Exception::ssb_overflow, access.address);
      return false;
    }
    outcome = outcome_of(*result);
    const bool writes = result->use == SSB_WRITES || result->use == SSB_EXCHANGES;
    const isa::Access use{.address = access.address,
                          .value = access.value,
                          .operation = writes ? isa::Operation::swap : isa::Operation::load};
    const u64 old = platform_->storage().perform(id, use, transfer.host).reply;
    status = result->use == SSB_EXCHANGES ? old : static_cast<u64>(result->status);
    data = result->use == SSB_READS ? old : 0;
    probes.publish(MemoryAccess::of(transfer.origin, access, writes, platform_->chip()));
    probes.publish(Synchronization{units.time(), Synchronization::Kind::transition,
                                   transfer.origin.thread, access.address, outcome});
  }
  units[id].registers[access.second_target] = data;
  units[id].registers[access.target] = status;
  units.retire(id, &access);
  probes.publish(Completion{transfer.origin, access.address, status, outcome});
  return true;
}

void Chip::visit(const ASwitch::Visit& visit) {
  a_switch_.visited(visit.lane, platform_->processors().time(), *this);
}

void Chip::alert(u32 unit) {
  Processors& units = platform_->processors();
  units.wake(unit, units.time());
  units.note_resumed(unit);
}

}  // namespace hecaton::c64
