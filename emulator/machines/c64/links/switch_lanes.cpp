#include "emulator/machines/c64/links/switch_lanes.hpp"

namespace hecaton::c64 {

void SwitchLanes::visit(const ASwitch::Visit& visit) {
  Lane& lane = lanes_[visit.lane];
  lane.visits.push_back(visit);
  if (lane.visits.size() == 1) {
    send_line(visit.lane);
  }
}

void SwitchLanes::alert(u32 unit) {
  units_->wake_at(units_->now() + config_->wake_latency, unit, unit);
}

void SwitchLanes::send_line(u32 index) {
  Lane& lane = lanes_[index];
  const ASwitch::Visit& visit = lane.visits.front();
  const Address at = visit.address + lane.bytes_sent;
  const u64 size = std::min(visit.size - lane.bytes_sent, transfer_bytes - (at % transfer_bytes));
  lane.bytes_sent += size;
  const isa::Access line{
      .address = at,
      .operation = visit.atomic ? isa::Operation::swap : isa::Operation::load_multiple,
      .words = static_cast<u8>(align_up(size, sizeof(u64)) / sizeof(u64))};
  const Location location = units_->platform().map().locate(at);
  crossbar_->send({line, location, crossbar_->sender_for_lane(index)},
                  route_of(*config_, line, location), units_->now());
}

void SwitchLanes::finish_line(u32 index, Cycle done_at) {
  Lane& lane = lanes_[index];
  lane.done_at = std::max(lane.done_at, done_at);
  if (const ASwitch::Visit& visit = lane.visits.front(); lane.bytes_sent == visit.size) {
    const Location location = units_->platform().map().locate(visit.address + visit.size - 1);
    const bool in_scratchpad = location.space == Space::scratchpad;
    units_->call_back(lane.done_at,
                      in_scratchpad ? ProcessorRange::only(location.owner) : ProcessorRange{},
                      index);
    lane.visits.pop_front();
    lane.bytes_sent = 0;
  }
  if (!lane.visits.empty()) {
    send_line(index);
  }
}

}  // namespace hecaton::c64
