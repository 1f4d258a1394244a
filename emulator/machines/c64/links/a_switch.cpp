// The way of a parcel through a switch.
#include "emulator/machines/c64/links/a_switch.hpp"

namespace hecaton::c64 {
namespace {

u32 leaving(u32 link) {
  return 2 * link;
}

u32 arriving(u32 link) {
  return (2 * link) + 1;
}

isa::Access atomic_of(const Parcel& parcel) {
  using enum isa::Operation;
  constexpr std::array operations = {swap,       add,         bitwise_and,
                                     bitwise_or, bitwise_xor, compare_and_swap};
  return {.address = parcel.remote,
          .value = parcel.operand,
          .expected = parcel.expected,
          .operation = operations.at(parcel.command - C64_SWITCH_SWAP),
          .size = static_cast<u8>(parcel.size)};
}

}  // namespace

ASwitch::ASwitch(const Config& config, Platform& platform)
    : config_(&config),
      platform_(&platform),
      number_(platform.chip()),
      links_(config, number_),
      accounts_(config.units()),
      watched_(config.units()) {}

/// `home` is the chip of the unit that gave the command.
void ASwitch::report(const Parcel& parcel, u32 home, Address address, bool wrote) const {
  platform_->probes().publish(
      MemoryAccess{.origin = {(home * config_->units()) + parcel.unit, parcel.pc},
                   .address = address,
                   .size = parcel.size,
                   .wrote = wrote,
                   .atomic = parcel.atomic(),
                   .agent = MemoryAccess::Agent::device,
                   .chip = number_});
}

void ASwitch::advance(Cycle now, Client& client) {
  while (events_.next() <= now) {
    const Hop hop = events_.take();
    if (hop.link == from_unit) {
      enter(leaving(links_.toward(hop.parcel.destination)), hop.parcel, now, client);
    } else if (hop.parcel.destination == number_) {
      enter(arriving(hop.link), hop.parcel, now, client);
    } else {
      send(hop.parcel, now);
    }
  }
}

/// Its size is 0 if the parcel needs no memory there.
ASwitch::Visit ASwitch::visit_of(const Parcel& parcel, u32 lane) {
  const bool writes = parcel.command == C64_SWITCH_WRITE;
  if (lane % 2 == 0) {
    return {lane, parcel.local, writes ? parcel.size : u64{0}};
  }
  if (parcel.stage == Parcel::Stage::request) {
    return {lane, parcel.remote, parcel.size, parcel.atomic()};
  }
  const bool brings_data = !writes && parcel.local != 0 && parcel.stage == Parcel::Stage::reply;
  return {lane, parcel.local, brings_data ? parcel.size : u64{0}};
}

void ASwitch::enter(u32 lane, const Parcel& parcel, Cycle now, Client& client) {
  lanes_[lane].push_back(parcel);
  if (const Visit visit = visit_of(parcel, lane); visit.size > 0) {
    client.visit(visit);
  } else if (lanes_[lane].size() == 1) {
    visited(lane, now, client);
  }
}

void ASwitch::visited(u32 lane, Cycle now, Client& client) {
  std::deque<Parcel>& waiting = lanes_[lane];
  do {
    leave(lane, waiting.front(), now, client);
    waiting.pop_front();
  } while (!waiting.empty() && visit_of(waiting.front(), lane).size == 0);
}

void ASwitch::leave(u32 lane, Parcel& parcel, Cycle now, Client& client) {
  if (parcel.stage != Parcel::Stage::request) {
    conclude(parcel, client);
    return;
  }
  if (lane % 2 == 1) {
    carry_out(parcel, client);
  } else if (parcel.command == C64_SWITCH_WRITE) {
    std::copy_n(platform_->storage().space().find(parcel.local, parcel.size), parcel.size,
                parcel.data.begin());
    report(parcel, number_, parcel.local, /*wrote=*/false);
    if (--accounts_[parcel.unit].unsent == 0) {
      client.alert(parcel.unit);
    }
    publish(parcel.unit);
  }
  send(parcel, now);
}

/// Turns a request into its answer.
void ASwitch::carry_out(Parcel& parcel, Client& client) {
  std::swap(parcel.source, parcel.destination);
  parcel.stage = Parcel::Stage::reply;
  u8* host = platform_->storage().space().find(parcel.remote, parcel.size);
  if (parcel.command == C64_SWITCH_READ) {
    std::copy_n(host, parcel.size, parcel.data.begin());
    report(parcel, parcel.destination, parcel.remote, /*wrote=*/false);
    return;
  }
  if (!may_write(parcel.remote, parcel.size)) {
    parcel.stage = Parcel::Stage::refusal;
    return;
  }
  if (parcel.atomic()) {
    const Performed performed = platform_->storage().perform(0, atomic_of(parcel), host);
    store_as(parcel.data.data(), performed.reply);
    report(parcel, parcel.destination, parcel.remote, performed.wrote);
  } else {
    platform_->memory().write(parcel.remote, std::span(parcel.data).first(parcel.size));
    report(parcel, parcel.destination, parcel.remote, /*wrote=*/true);
  }
  for (auto watch = watches_.lower_bound({align_down(parcel.remote, sizeof(u64)), 0});
       watch != watches_.end() && watch->first < parcel.remote + parcel.size; ++watch) {
    client.alert(watch->second);
  }
}

void ASwitch::conclude(const Parcel& parcel, Client& client) {
  if (parcel.stage == Parcel::Stage::refusal) {
    refuse(parcel, parcel.remote, "on the chip that it was sent to, that is code or is protected");
  } else if (visit_of(parcel, arriving(0)).size > 0) {
    platform_->memory().write(parcel.local, std::span(parcel.data).first(parcel.size));
    report(parcel, number_, parcel.local, /*wrote=*/true);
  }
  const u64 left = --accounts_[parcel.unit].pending;
  if (left == 0 || left == C64_SWITCH_MOST_PENDING / 2) {
    client.alert(parcel.unit);
  }
  publish(parcel.unit);
}

void ASwitch::send(const Parcel& parcel, Cycle now) {
  if (const Hop hop = links_.send(parcel, now); hop.link == Links::loop) {
    expect(hop);
  } else {
    departures_.push_back(hop);
  }
}

}  // namespace hecaton::c64
