#pragma once

#include <optional>
#include <vector>

#include "emulator/engine/random.hpp"
#include "emulator/machines/c64/links/a_switch.hpp"
#include "emulator/machines/c64/route.hpp"
#include "emulator/parts/bank.hpp"
#include "emulator/processor/transfer.hpp"

namespace hecaton::c64 {

struct Packet {
  Transfer transfer;
  Route route;
  u32 contention = 0;
};

/// The way from the processors to the banks: a FIFO at each end, and ports between them that pass
/// one word per cycle. Of the packets that want a port, the one that has asked longest wins.
/// Replies come back on wires of their own, and meet no contention.
class Crossbar {
public:
  class Client {
  public:
    /// The packet has won the crossbar, and its bank will start on it at `service`.
    virtual void deliver(const Packet& packet, Cycle service) = 0;
    /// What stalled the unit has found room in its processor's FIFO.
    virtual void admit(u32 unit) = 0;

  protected:
    Client() = default;
    Client(const Client&) = default;
    Client& operator=(const Client&) = default;
    ~Client() = default;
  };

  Crossbar(const Config& config, u64 seed);

  /// Queues a packet at its unit's processor. True if the FIFO is full: the packet then waits in
  /// the unit, which must stall until it is admitted, if the transfer `may_stall`.
  bool send(const Transfer& transfer, const Route& route, Cycle now);

  /// Each lane of the A-switch is an input of its own, and sends as if it were this unit.
  [[nodiscard]] u32 sender_for_lane(u32 lane) const {
    return sram_banks_ + (lane * units_per_processor_);
  }
  [[nodiscard]] u32 lane_of(u32 sender) const {
    return (sender - sram_banks_) / units_per_processor_;
  }

  /// Arbitrates one cycle, after the units have sent what they will.
  void tick(Cycle now, Client& client);

  /// No tick before this cycle would do anything.
  [[nodiscard]] Cycle next_tick() const { return next_tick_; }

  [[nodiscard]] u64 contention() const;
  [[nodiscard]] std::vector<Counter> congestion_counters() const;
  [[nodiscard]] std::vector<Counter> bank_counters() const;

private:
  static constexpr u32 nobody = ~u32{0};

  struct Slot {
    Packet packet;
    Cycle stalled_at = never;
    bool behind_another_unit = false;
  };

  /// A processor's FIFO, and behind its last slot the packets of stalled units.
  struct Input {
    std::vector<Slot> ring;
    u32 head = 0;
    u32 size = 0;
    Cycle free_at = 0;
    /// While the head packet asks for a port: since when, its place in the order of asking, and
    /// the next input that wants the same bank.
    Cycle asking_since = 0;
    u64 ticket = 0;
    u32 next = nobody;

    Slot& at(u32 position) { return ring[(head + position) & (ring.size() - 1)]; }
  };

  /// A bank, with the inputs that want it.
  struct Destination {
    Bank bank;
    u32 port;
    u32 first = nobody;
    u32 last = nobody;
  };

  struct Port {
    u32 first_bank;
    u32 banks;
    u32 askers = 0;
    Cycle free_at = 0;
    u32 last_user = 0;
    u64 packets = 0;
    Congestion congestion;
  };

  void offer_heads(Cycle now);
  void ask(u32 input, Cycle now);
  void arbitrate(Port& port, Cycle now, Client& client);
  void pop(u32 input, Cycle now, Client& client);
  [[nodiscard]] Cycle next_chance(const Port& port) const;
  [[nodiscard]] Congestion bank_congestion() const;

  u32 units_per_processor_;
  u32 sram_banks_;
  u32 fifo_slots_;
  std::vector<Input> inputs_;
  std::vector<Destination> destinations_;
  std::vector<Port> ports_;
  /// Inputs whose head packet has yet to ask, and ports that are asked for.
  std::vector<u32> offering_;
  std::vector<u32> asked_;
  u64 tickets_ = 0;
  Cycle next_tick_ = never;
  /// Present with a seed: it orders packets that ask in the same cycle.
  std::optional<Random> ties_;
  Congestion processor_fifos_;
  Congestion output_ports_;
  Congestion memory_fifos_;
};

}  // namespace hecaton::c64
