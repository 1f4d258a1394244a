#pragma once

#include <deque>
#include <functional>

#include "emulator/engine/congestion.hpp"
#include "emulator/engine/shape.hpp"
#include "emulator/engine/timing_wheel.hpp"

namespace hecaton {

struct MeshConfig {
  Shape shape;
  /// The nodes of one board. A link between boards is slower.
  Shape board;
  Cycle core_latency = 1;
  Cycle hop_latency = 1;
  Cycle board_latency = 0;
  /// Cycles per flit on a link between boards.
  Cycle board_pace = 1;
  u32 buffer_flits = 1;
  /// The packets that can wait between a core and its router.
  u32 queue = 1;
};

struct MeshPacket {
  /// The sender's number for what it carries.
  u32 payload = 0;
  u32 to = 0;
  u32 flits = 0;
  /// When its first flit is at a router; in an inbox, when its last is at the core.
  Cycle at = 0;
  /// Cycles per flit on the slowest link so far.
  Cycle pace = 1;
};

/// The timing of a 2D mesh. Packets go X then Y, cut through, and enter a link only while there is
/// room for them at its end. Of those that want one output, the first to have come goes first.
///
/// Nothing passes between a core and a router in less than `core_latency`, so the routers can be
/// simulated that far ahead of the cores.
class Routers {
public:
  /// Told when something is due to reach a node.
  using Doorbell = std::function<void(u32 node, Cycle at)>;

  /// Told of the payload of a packet that had to wait.
  using Delayed = std::function<void(u32 payload)>;

  /// With `bounded`, a node's inbox holds only `queue` packets.
  Routers(const MeshConfig& config, bool bounded, u64 seed, Doorbell doorbell, Delayed delayed);

  // For cores
  [[nodiscard]] bool has_room(u32 node, Cycle now) { return routers_[node].sent.allow(now); }
  /// `packet.at` is when it leaves the core.
  void send(u32 from, MeshPacket packet);
  [[nodiscard]] Cycle next_arrival(u32 node) const {
    return routers_[node].inbox.empty() ? never : routers_[node].inbox.front().at;
  }
  MeshPacket take(u32 node, Cycle now);

  /// From one core to another on an idle network, for the first flit.
  [[nodiscard]] Cycle idle_latency(u32 from, u32 to) const;

  [[nodiscard]] bool empty() const { return in_routers_ == 0; }
  [[nodiscard]] Cycle next_tick() const { return next_tick_; }
  void tick();

  [[nodiscard]] const Congestion& congestion() const { return congestion_; }
  [[nodiscard]] Counter counters(std::string_view name, u32 node) const;

private:
  enum Port : u8 { tile, east, west, south, north, ports };

  /// Places in a queue whose other end is a latency away.
  struct Credits {
    u32 limit = 0;
    u32 used = 0;
    std::deque<Cycle> returns;

    bool allow(Cycle now);
  };

  struct Input {
    std::deque<MeshPacket> packets;
    u32 flits = 0;
    Cycle free_at = 0;
    /// Room that is made in one cycle can be used from the next, whichever router is visited first.
    Cycle left_at = never;
    u32 left_flits = 0;
    bool awaited = false;
  };

  struct Output {
    Cycle free_at = 0;
    u64 flits = 0;
    Congestion congestion;
  };

  struct Router {
    u32 x = 0;
    u32 y = 0;
    u32 favoured = 0;
    /// A bit for each input that has packets.
    u32 occupied = 0;
    std::array<Input, ports> inputs;
    std::array<Output, ports> outputs;
    Credits sent;
    Credits delivered;
    std::deque<MeshPacket> inbox;
  };

  static Port opposite(Port port);
  [[nodiscard]] Port route(const Router& router, u32 to) const;
  [[nodiscard]] u32 neighbour(u32 node, Port port) const;
  void wake(u32 node, Cycle at);
  void visit(u32 node, Cycle now);
  bool has_room_beyond(u32 node, Port output, u32 flits, Cycle now);
  void forward(u32 node, Port input, Port output, Cycle now);
  void enter(u32 node, Port input, const MeshPacket& packet);

  MeshConfig config_;
  bool bounded_;
  Doorbell doorbell_;
  Delayed delayed_;
  std::vector<Router> routers_;
  TimingWheel wheel_;
  Cycle next_tick_ = never;
  u64 in_routers_ = 0;
  Congestion congestion_;
};

}  // namespace hecaton
