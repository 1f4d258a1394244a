#include "emulator/parts/routers.hpp"

#include <algorithm>
#include <utility>

#include "emulator/engine/random.hpp"

namespace hecaton {
namespace {

u32 apart(u32 first, u32 second) {
  return first > second ? first - second : second - first;
}

u32 boards_apart(const MeshConfig& config, Shape from, Shape to) {
  return apart(from.x / config.board.x, to.x / config.board.x) +
         apart(from.y / config.board.y, to.y / config.board.y);
}

}  // namespace

Cycle Routers::idle_latency(u32 from, u32 to) const {
  const Shape start{from % config_.shape.x, from / config_.shape.x};
  const Shape end{to % config_.shape.x, to / config_.shape.x};
  return (2 * config_.core_latency) +
         ((apart(start.x, end.x) + apart(start.y, end.y)) * config_.hop_latency) +
         (boards_apart(config_, start, end) * config_.board_latency);
}

bool Routers::Credits::allow(Cycle now) {
  for (; !returns.empty() && returns.front() <= now; returns.pop_front()) {
    --used;
  }
  return used < limit;
}

Routers::Routers(const MeshConfig& config, bool bounded, u64 seed, Doorbell doorbell,
                 Delayed delayed)
    : config_(config),
      bounded_(bounded),
      doorbell_(std::move(doorbell)),
      delayed_(std::move(delayed)),
      routers_(config.shape.count()),
      wheel_(config.shape.count()) {
  Random random(seed);
  for (u32 node = 0; node < routers_.size(); ++node) {
    Router& router = routers_[node];
    router.x = node % config.shape.x;
    router.y = node / config.shape.x;
    router.favoured = seed == 0 ? 0 : static_cast<u32>(random.below(ports));
    router.sent.limit = config.queue;
    router.delivered.limit = config.queue;
  }
}

void Routers::send(u32 from, MeshPacket packet) {
  ++routers_[from].sent.used;
  ++in_routers_;
  packet.at += config_.core_latency;
  enter(from, tile, packet);
}

MeshPacket Routers::take(u32 node, Cycle now) {
  Router& router = routers_[node];
  const MeshPacket packet = router.inbox.front();
  router.inbox.pop_front();
  if (bounded_) {
    router.delivered.returns.push_back(now + config_.core_latency);
    if (router.occupied != 0) {
      wake(node, router.delivered.returns.back());
    }
  }
  return packet;
}

void Routers::enter(u32 node, Port input, const MeshPacket& packet) {
  Router& router = routers_[node];
  router.inputs[input].packets.push_back(packet);
  router.inputs[input].flits += packet.flits;
  router.occupied |= 1U << input;
  wake(node, packet.at);
}

void Routers::wake(u32 node, Cycle at) {
  if (at < wheel_.due(node)) {
    wheel_.schedule(node, at);
    next_tick_ = std::min(next_tick_, at);
  }
}

void Routers::tick() {
  const Cycle now = next_tick_;
  wheel_.advance(now);
  wheel_.take([&](u32 node) { visit(node, now); });
  next_tick_ = wheel_.next();
}

Routers::Port Routers::route(const Router& router, u32 to) const {
  const Router& target = routers_[to];
  if (target.x != router.x) {
    return target.x > router.x ? east : west;
  }
  if (target.y != router.y) {
    return target.y > router.y ? south : north;
  }
  return tile;
}

u32 Routers::neighbour(u32 node, Port port) const {
  const std::array<u32, ports> nodes = {node, node + 1, node - 1, node + config_.shape.x,
                                        node - config_.shape.x};
  return nodes[port];
}

/// The input at which a packet arrives from an output, and the reverse.
Routers::Port Routers::opposite(Port port) {
  return static_cast<Port>(port % 2 == 1 ? port + 1 : port - 1);
}

void Routers::visit(u32 node, Cycle now) {
  Router& router = routers_[node];
  std::array<Port, ports> winners{};
  winners.fill(ports);
  for (u32 rank = 0; rank < ports; ++rank) {
    const auto port = static_cast<Port>((rank + router.favoured) % ports);
    if ((router.occupied >> port & 1) == 0) {
      continue;
    }
    const MeshPacket& packet = router.inputs[port].packets.front();
    Port& winner = winners[route(router, packet.to)];
    if (std::max(packet.at, router.inputs[port].free_at) <= now &&
        (winner == ports || packet.at < router.inputs[winner].packets.front().at)) {
      winner = port;
    }
  }
  for (u32 index = 0; index < ports; ++index) {
    const auto output = static_cast<Port>(index);
    const Port winner = winners[output];
    if (winner != ports && router.outputs[output].free_at <= now &&
        has_room_beyond(node, output, router.inputs[winner].packets.front().flits, now)) {
      forward(node, winner, output, now);
    }
  }
  // A packet that is held up only by a full queue is woken from there.
  for (u32 left = router.occupied; left != 0; left &= left - 1) {
    const Input& input = router.inputs[static_cast<std::size_t>(std::countr_zero(left))];
    const MeshPacket& packet = input.packets.front();
    const Cycle due =
        std::max({packet.at, input.free_at, router.outputs[route(router, packet.to)].free_at});
    if (due > now) {
      wake(node, due);
    }
  }
}

bool Routers::has_room_beyond(u32 node, Port output, u32 flits, Cycle now) {
  if (output != tile) {
    Input& next = routers_[neighbour(node, output)].inputs[opposite(output)];
    next.awaited = next.flits + flits > config_.buffer_flits;
    const bool too_soon = !next.awaited && next.left_at == now &&
                          next.flits + next.left_flits + flits > config_.buffer_flits;
    if (too_soon) {
      wake(node, now + 1);
    }
    return !next.awaited && !too_soon;
  }
  Credits& credits = routers_[node].delivered;
  if (!bounded_ || credits.allow(now)) {
    return true;
  }
  if (!credits.returns.empty()) {
    wake(node, credits.returns.front());
  }
  return false;
}

void Routers::forward(u32 node, Port input, Port output, Cycle now) {
  Router& router = routers_[node];
  Input& from = router.inputs[input];
  MeshPacket packet = from.packets.front();
  from.packets.pop_front();
  from.flits -= packet.flits;
  from.left_at = now;
  from.left_flits = packet.flits;
  router.occupied &= from.packets.empty() ? ~(1U << input) : ~0U;
  if (input == tile) {
    router.sent.returns.push_back(now + config_.core_latency);
  } else if (std::exchange(from.awaited, false)) {
    wake(neighbour(node, input), now + 1);
  }

  const u32 next = neighbour(node, output);
  const bool leaves_board =
      boards_apart(config_, {router.x, router.y}, {routers_[next].x, routers_[next].y}) > 0;
  packet.pace = std::max(packet.pace, leaves_board ? config_.board_pace : 1);
  Output& to = router.outputs[output];
  to.free_at = now + (packet.flits * packet.pace);
  from.free_at = to.free_at;
  to.flits += packet.flits;
  to.congestion.note(now - packet.at, true);
  if (congestion_.note(now - packet.at, true) > 0) {
    delayed_(packet.payload);
  }

  if (output != tile) {
    packet.at = now + config_.hop_latency + (leaves_board ? config_.board_latency : 0);
    enter(next, opposite(output), packet);
    return;
  }
  packet.at = now + config_.core_latency + ((packet.flits - 1) * packet.pace);
  router.delivered.used += bounded_ ? 1 : 0;
  router.inbox.push_back(packet);
  --in_routers_;
  doorbell_(node, packet.at);
}

Counter Routers::counters(std::string_view name, u32 node) const {
  constexpr std::array<std::string_view, ports> names = {"core", "east", "west", "south", "north"};
  Counter links = Counter::group(name, "the outputs of the node's router", {});
  for (std::size_t port = 0; port < ports; ++port) {
    const Output& output = routers_[node].outputs[port];
    links.children.push_back(output.congestion.counter(names.at(port), {}));
    links.children.back().children.push_back(Counter::number("flits", output.flits, "flits sent"));
  }
  return links;
}

}  // namespace hecaton
