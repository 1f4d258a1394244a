// The A-switch's visits to memory. Each crosses the crossbar a line at a time, and takes effect as
// a whole once its last line is done.
#include "emulator/machines/c64/timed_chip.hpp"

namespace hecaton::c64 {

void TimedChip::visit(const ASwitch::Visit& visit) {
  Lane& lane = lanes_[visit.lane];
  lane.visits.push_back(visit);
  if (lane.visits.size() == 1) {
    send_line(visit.lane);
  }
}

void TimedChip::alert(u32 unit) {
  events_.post(now_ + chip_.config().wake_latency, Wake{unit, unit});
}

void TimedChip::send_line(u32 index) {
  const Config& config = chip_.config();
  Lane& lane = lanes_[index];
  const ASwitch::Visit& visit = lane.visits.front();
  const Address at = visit.address + lane.bytes_sent;
  const u64 size = std::min(visit.size - lane.bytes_sent, packet_bytes - (at % packet_bytes));
  lane.bytes_sent += size;
  const isa::Access line{
      .address = at,
      .operation = visit.atomic ? isa::Operation::swap : isa::Operation::load_multiple,
      .words = static_cast<u8>(align_up(size, sizeof(u64)) / sizeof(u64))};
  const Location location = chip_.map().locate(at);
  crossbar_.send({line, location, crossbar_.sender_for_lane(index)},
                 route_of(config, line, location), /*fetch=*/false, /*may_stall=*/false, now_);
}

void TimedChip::finish_line(u32 index, Cycle reply_at) {
  Lane& lane = lanes_[index];
  lane.done_at = std::max(lane.done_at, reply_at);
  if (const ASwitch::Visit& visit = lane.visits.front(); lane.bytes_sent == visit.size) {
    const Location location = chip_.map().locate(visit.address + visit.size - 1);
    const u32 owners = location.space == Space::scratchpad ? 1 : 0;
    const UnitRange units{location.owner, location.owner + owners};
    post_landing(lane.done_at, units, Visited{index, units});
    lane.visits.pop_front();
    lane.bytes_sent = 0;
  }
  if (!lane.visits.empty()) {
    send_line(index);
  }
}

void TimedChip::handle(const Visited& event) {
  scheduler_->land(event.units);
  chip_.a_switch().visited(event.lane, now_, *this);
  halt_if_ended();
}

}  // namespace hecaton::c64
