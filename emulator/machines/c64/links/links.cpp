#include "emulator/machines/c64/links/links.hpp"

namespace hecaton::c64 {

u32 Links::toward(u32 destination) const {
  const std::array sides = {mesh_.x, mesh_.y, mesh_.z};
  for (u32 axis = 0; axis < sides.size(); ++axis) {
    const u32 here = chip_ / strides()[axis] % sides[axis];
    const u32 there = destination / strides()[axis] % sides[axis];
    if (here != there) {
      return (2 * axis) + (there > here ? 1 : 0);
    }
  }
  return loop;
}

Hop Links::send(const Parcel& parcel, Cycle now) {
  const u32 way = toward(parcel.destination);
  if (way == loop) {
    return {chip_, way, now + 1, parcel};
  }
  Link& link = links_[way];
  const u32 home = parcel.stage == Parcel::Stage::request ? parcel.source : parcel.destination;
  const u64 sender = (u64{home} * C64_MAX_UNITS) + parcel.unit;
  link.wire.acquire(sender, now, (parcel.bytes() + config_.width - 1) / config_.width,
                    link.congestion);
  ++link.parcels;
  link.bytes += parcel.bytes();
  const u32 stride = strides()[way / 2];
  return {way % 2 == 1 ? chip_ + stride : chip_ - stride, way,
          link.wire.free_at() + config_.latency, parcel};
}

u64 Links::contention() const {
  u64 sum = 0;
  for (const Link& link : links_) {
    sum += link.congestion.contention;
  }
  return sum;
}

std::vector<Counter> Links::counters() const {
  std::vector<Counter> each;
  u64 parcels = 0;
  for (const Link& link : links_) {
    each.push_back(link.congestion.counter({}, {}));
    each.back().children.push_back(Counter::number("parcels", link.parcels, "parcels sent"));
    each.back().children.push_back(Counter::number("bytes", link.bytes, "with their headers"));
    parcels += link.parcels;
  }
  return {Counter::number("parcels", parcels, "parcels that the chip sent or passed on"),
          Counter::list("links", "the ways out: -x, +x, -y, +y, -z, +z", std::move(each))};
}

}  // namespace hecaton::c64
