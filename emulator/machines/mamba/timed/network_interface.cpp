#include "emulator/machines/mamba/timed/network_interface.hpp"

#include <algorithm>

namespace hecaton::mamba {
namespace {

u32 flits_of(const Config& config, const isa::Access& access) {
  if (access.atomic()) {
    return config.flits.compare_and_swap;
  }
  return access.writes() ? config.flits.write : config.flits.read;
}

}  // namespace

bool NetworkInterface::accepts(Address address, Cycle now) {
  return home_of(address) == core_->node()
             ? backlog_.started_at <= now
             : fabric_->requests.routers().has_room(core_->node(), now);
}

void NetworkInterface::send(const Request& request, Cycle now) {
  const u32 home = home_of(request.access.address);
  if (home == core_->node()) {
    serve(request, now, backlog_.started_at, now + config_->pipeline);
    return;
  }
  fabric_->requests.send(core_->node(), home, flits_of(*config_, request.access), now, request);
  await_router(now);
}

/// The action takes effect at once, since nothing can overtake it. So does a response to the
/// requester's own register that is back before `wanted_by`.
void NetworkInterface::serve(const Request& request, Cycle now, Cycle& started_at,
                             Cycle wanted_by) {
  const isa::Access& access = request.access;
  started_at = memory_->start(now, request.origin, access.address, core_->probes());
  const bool sets_line = access.synchronizes() && access.variant == MAMBA_DO_SET_LINE;
  const Home::Effects effects = core_->load_store_unit().perform(request, now);
  Cycle done = started_at + 1;
  if (sets_line) {
    done = memory_->set_line(access.address, started_at);
  } else if (core_->home().holds(access.address)) {
    done =
        memory_->access(access.address, {effects.wrote_data, effects.wrote_presence}, started_at);
  }
  if (request.stores != nullptr) {
    const Cycle way_back = fabric_->requests.routers().idle_latency(core_->node(), request.node);
    --request.stores->unperformed;
    request.stores->known_at = std::max(request.stores->known_at, done + way_back);
  }
  if (effects.wrote_data && core_->code().view().overlaps(access.first_byte(), access.size)) {
    post(CodeWritten{align_down(access.address, word_bytes)}, now);
  }
  const Response& response = effects.response;
  if (response.kind == Reply::none) {
    return;
  }
  if (const u32 home = home_of(response.to); home != core_->node()) {
    fabric_->responses.send(core_->node(), home, config_->flits.reply, done, response);
    await_router(now);
  } else if (response.to == request.reply_to && done < wanted_by) {
    deliver(response, now);
  } else {
    backlog_.responses.emplace_back(done + 1, response);
  }
}

void NetworkInterface::deliver(const Response& response, Cycle now) {
  if (!core_->load_store_unit().receive(response, now)) {
    memory_->access(response.to, {true, true}, now);
    if (response.kind != Reply::data) {
      memory_->access(frame_of(response.to) + (MAMBA_FRAME_STATUS * word_bytes), {true}, now);
    }
  }
}

Cycle NetworkInterface::next_input() const {
  const u32 node = core_->node();
  return std::min({backlog_.responses.empty() ? never : backlog_.responses.front().first,
                   fabric_->responses.routers().next_arrival(node),
                   std::max(fabric_->requests.routers().next_arrival(node), network_started_at_),
                   core_->variant().next_alarm()});
}

void NetworkInterface::take_inputs(Cycle now) {
  const u32 node = core_->node();
  for (; !backlog_.responses.empty() && backlog_.responses.front().first <= now;
       backlog_.responses.pop_front()) {
    deliver(backlog_.responses.front().second, now);
  }
  while (fabric_->responses.routers().next_arrival(node) <= now) {
    deliver(fabric_->responses.take(node, now), now);
  }
  if (std::max(fabric_->requests.routers().next_arrival(node), network_started_at_) <= now &&
      fabric_->responses.routers().has_room(node, now)) {
    serve(fabric_->requests.take(node, now), now, network_started_at_, 0);
    await_router(now);
  }
  while (core_->variant().next_alarm() <= now) {
    if (const std::optional<Request> store = core_->variant().ring_alarm()) {
      serve(*store, now, backlog_.started_at, 0);
    }
  }
}

void NetworkInterface::post(const MachineEvent& event, Cycle now) {
  fabric_->events.post(now + config_->lookahead(), event, core_->node());
  horizon_ = std::min(horizon_, now + config_->lookahead());
}

/// A router answers what a core does after a trip there and back, at the soonest.
void NetworkInterface::await_router(Cycle now) {
  horizon_ = std::min(horizon_, now + (2 * config_->network.core_latency));
}

std::vector<Counter> NetworkInterface::counters() const {
  return {fabric_->requests.routers().counters("request_links", core_->node()),
          fabric_->responses.routers().counters("response_links", core_->node())};
}

}  // namespace hecaton::mamba
