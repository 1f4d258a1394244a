#include "emulator/machines/c64/crossbar.hpp"

#include <bit>

namespace hecaton::c64 {

Crossbar::Crossbar(const Config& config, u64 seed)
    : units_per_processor_(config.units_per_processor),
      sram_banks_(config.units()),
      fifo_slots_(config.crossbar.processor_fifo),
      // A stalled unit holds at most the two halves of an ldm or stm.
      inputs_(config.processors + ASwitch::lanes,
              {.ring = std::vector<Slot>(std::bit_ceil(fifo_slots_ + (2 * units_per_processor_)))}),
      ties_(seed != 0 ? std::optional(Random(~seed)) : std::nullopt) {
  const auto add_port = [&](u32 banks, u32 subbanks) {
    const Destination destination{{subbanks, config.crossbar.memory_fifo},
                                  static_cast<u32>(ports_.size())};
    ports_.push_back({static_cast<u32>(destinations_.size()), banks});
    destinations_.insert(destinations_.end(), banks, destination);
  };
  for (u32 processor = 0; processor < config.processors; ++processor) {
    add_port(units_per_processor_, 1);
  }
  for (u32 bank = 0; bank < config.dram.banks; ++bank) {
    add_port(1, config.dram.subbanks);
  }
  add_port(1, 1);
}

bool Crossbar::send(const Transfer& transfer, const Route& route, Cycle now) {
  const u32 index = transfer.processor / units_per_processor_;
  Input& input = inputs_[index];
  if (input.size == 0) {
    input.head = 0;  // keeps an idle FIFO in one line of the host's cache
    offering_.push_back(index);
    next_tick_ = now;
  }
  const bool stalls = transfer.may_stall && input.size >= fifo_slots_;
  Slot& slot = input.at(input.size);
  slot.packet = {transfer, route};
  slot.stalled_at = stalls ? now : never;
  slot.behind_another_unit = false;
  for (u32 position = 0; stalls && position < input.size; ++position) {
    slot.behind_another_unit |= input.at(position).packet.transfer.processor != transfer.processor;
  }
  ++input.size;
  return stalls;
}

void Crossbar::tick(Cycle now, Client& client) {
  offer_heads(now);
  next_tick_ = never;
  std::size_t kept = 0;
  for (const u32 index : asked_) {
    Port& port = ports_[index];
    if (port.free_at <= now) {
      arbitrate(port, now, client);
    }
    if (port.askers > 0) {
      asked_[kept++] = index;
      next_tick_ = std::min(next_tick_, next_chance(port));
    }
  }
  asked_.resize(kept);
  for (const u32 input : offering_) {
    next_tick_ = std::min(next_tick_, inputs_[input].free_at);
  }
}

void Crossbar::offer_heads(Cycle now) {
  const auto is_free = [&](u32 input) { return inputs_[input].free_at <= now; };
  if (ties_ && std::ranges::any_of(offering_, is_free)) {
    ties_->shuffle(std::span(offering_));
  }
  std::size_t kept = 0;
  for (const u32 input : offering_) {
    if (is_free(input)) {
      ask(input, now);
    } else {
      offering_[kept++] = input;
    }
  }
  offering_.resize(kept);
}

void Crossbar::ask(u32 input, Cycle now) {
  Input& asker = inputs_[input];
  asker.asking_since = now;
  asker.ticket = tickets_++;
  asker.next = nobody;
  Destination& destination = destinations_[asker.at(0).packet.route.bank];
  (destination.first == nobody ? destination.first : inputs_[destination.last].next) = input;
  destination.last = input;
  if (ports_[destination.port].askers++ == 0) {
    asked_.push_back(destination.port);
  }
}

void Crossbar::arbitrate(Port& port, Cycle now, Client& client) {
  Destination* winner = nullptr;
  for (Destination& candidate : std::span(destinations_).subspan(port.first_bank, port.banks)) {
    if (candidate.first != nobody && candidate.bank.room_at() <= now &&
        (winner == nullptr || inputs_[candidate.first].ticket < inputs_[winner->first].ticket)) {
      winner = &candidate;
    }
  }
  if (winner == nullptr) {
    return;
  }
  const u32 index = winner->first;
  Input& input = inputs_[index];
  Packet& packet = input.at(0).packet;
  const u32 unit = packet.transfer.processor;
  winner->first = input.next;
  --port.askers;

  Congestion& cause = winner->bank.room_at() > input.asking_since ? memory_fifos_ : output_ports_;
  packet.contention += cause.note(now - input.asking_since, port.last_user != unit);
  port.congestion.note(now - input.asking_since, port.last_user != unit);
  ++port.packets;
  port.last_user = unit;
  port.free_at = now + packet.route.port_cycles;
  input.free_at = port.free_at;
  const u64 before = winner->bank.congestion().contention;
  const Cycle service =
      winner->bank.accept(packet.route.subbank, packet.route.bank_cycles, unit, now);
  packet.contention += static_cast<u32>(winner->bank.congestion().contention - before);
  client.deliver(packet, service);
  pop(index, now, client);
}

void Crossbar::pop(u32 input, Cycle now, Client& client) {
  Input& fifo = inputs_[input];
  ++fifo.head;
  if (--fifo.size > 0) {
    offering_.push_back(input);
  }
  if (fifo.size >= fifo_slots_) {
    if (Slot& entered = fifo.at(fifo_slots_ - 1); entered.stalled_at != never) {
      entered.packet.contention +=
          processor_fifos_.note(now + 1 - entered.stalled_at, entered.behind_another_unit);
      client.admit(entered.packet.transfer.processor);
    }
  }
}

Cycle Crossbar::next_chance(const Port& port) const {
  Cycle room = never;
  for (const Destination& wanted : std::span(destinations_).subspan(port.first_bank, port.banks)) {
    room = wanted.first != nobody ? std::min(room, wanted.bank.room_at()) : room;
  }
  return std::max(room, port.free_at);
}

Congestion Crossbar::bank_congestion() const {
  Congestion sum;
  for (const Destination& destination : destinations_) {
    sum += destination.bank.congestion();
  }
  return sum;
}

u64 Crossbar::contention() const {
  return processor_fifos_.contention + output_ports_.contention + memory_fifos_.contention +
         bank_congestion().contention;
}

std::vector<Counter> Crossbar::congestion_counters() const {
  return {processor_fifos_.counter("processor_fifo", "a processor's FIFO was full"),
          output_ports_.counter("crossbar_port", "another packet had the output port"),
          memory_fifos_.counter("memory_fifo", "a bank's FIFO was full"),
          bank_congestion().counter("bank", "the bank or sub-bank was busy")};
}

std::vector<Counter> Crossbar::bank_counters() const {
  std::vector<Counter> sram;
  std::vector<Counter> dram;
  for (const Destination& destination : std::span(destinations_).first(destinations_.size() - 1)) {
    const Bank& bank = destination.bank;
    Counter counter = bank.congestion().counter({}, {});
    counter.children.push_back(Counter::number("requests", bank.requests(), "packets served"));
    (sram.size() < sram_banks_ ? sram : dram).push_back(std::move(counter));
  }
  std::vector<Counter> ports;
  for (const Port& port : ports_) {
    ports.push_back(port.congestion.counter({}, {}));
    ports.back().children.push_back(Counter::number("requests", port.packets, "packets passed"));
  }
  return {Counter::list("crossbar_ports", "one entry per output: processors, DRAM banks, A-switch",
                        std::move(ports)),
          Counter::list("sram_banks", "one entry per SRAM bank", std::move(sram)),
          Counter::list("dram_banks", "one entry per DRAM bank", std::move(dram))};
}

}  // namespace hecaton::c64
