// What happens to a packet once it has won the crossbar, and to all else that takes time to arrive.
#include "emulator/machines/c64/timed_chip.hpp"

namespace hecaton::c64 {
namespace {

UnitRange only(u32 unit) {
  return {unit, unit + 1};
}

}  // namespace

bool TimedChip::begin_cycle(Cycle now) {
  now_ = now;
  chip_.set_time(now);
  while (events_.next() == now && !stopped_) {
    std::visit([this](const auto& event) { handle(event); }, events_.take());
  }
  if (chip_.a_switch().next_event() <= now && !stopped_) [[unlikely]] {
    chip_.a_switch().advance(now, *this);
    halt_if_ended();
  }
  return !stopped_;
}

void TimedChip::deliver(const Packet& packet, Cycle service) {
  const Config& config = chip_.config();
  const Transfer& transfer = packet.transfer;
  const isa::Access& access = transfer.access;
  const auto [space, owner] = transfer.location;
  const bool off_chip = space == Space::dram || space == Space::stack;
  const Cycle reply_at = service + (off_chip ? config.dram.latency : config.sram.latency);
  if (transfer.unit >= pipelines_.size()) [[unlikely]] {
    finish_line(crossbar_.lane_of(transfer.unit), reply_at + access.words - 1);
    return;
  }
  chip_.probes().contended(transfer.origin, access.address, packet.contention);
  if (packet.fetch) {
    const u32 cache = pipelines_[transfer.unit].cache;
    post_landing(reply_at + access.words - 1, units_of_cache(cache), Fill{cache, access.address});
    return;
  }
  switch (space) {
    case Space::scratchpad:
      post_landing(service + transit_, only(owner), RemoteAccess{transfer, reply_at});
      return;
    case Space::wake_port:
      events_.post(service + config.wake_latency, Wake{owner, transfer.unit});
      break;
    case Space::interrupt_port:
      post_landing(service + config.wake_latency, only(owner), Interrupt{owner});
      break;
    case Space::a_switch:
      take_effect(transfer, reply_at);
      chip_.tell_switch(transfer, service);
      halt_if_ended();
      return;
    default:
      // No unit has these memories to itself, so winning the crossbar is what orders accesses.
      take_effect(transfer, reply_at);
      if (access.writes() &&
          chip_.memory().code().view().overlaps(access.first_byte(), access.bytes())) {
        post_landing(service + transit_, all_units(),
                     CodeWritten{access.first_byte(), access.bytes()});
      }
      return;
  }
  chip_.probes().publish(Completion{transfer.origin, access.address});
  complete(transfer, reply_at);
}

void TimedChip::take_effect(const Transfer& transfer, Cycle reply_at) {
  if (transfer.access.synchronizes()) {
    UnitClock& clock = chip_.unit(transfer.unit).clock;
    clock.resume_at(now_ + 1);
    if (!chip_.synchronize(transfer)) {
      // The trap travels back as a reply would.
      clock.wait(Wait::ssb, reply_at);
      halt_if_ended();
    }
    pipelines_[transfer.unit].scoreboard.expect_reply(transfer.access.second_target, reply_at);
    scheduler_->step_by(transfer.unit, now_ + 1);
  } else {
    chip_.perform(transfer);
  }
  complete(transfer, reply_at);
}

/// The packet enters the FIFO in the next cycle, and the unit goes on in the one after.
void TimedChip::admit(u32 unit) {
  resume(unit, now_ + 2);
}

void TimedChip::complete(const Transfer& transfer, Cycle reply_at) {
  Pipeline& pipeline = pipelines_[transfer.unit];
  for (unsigned word = 0; word < transfer.replies(); ++word) {
    pipeline.scoreboard.expect_reply(transfer.access.target + word, reply_at + word);
  }
  pipeline.drained_at = std::max(pipeline.drained_at, reply_at + transfer.access.words - 1);
  --pipeline.unresolved;
  scheduler_->step_by(transfer.unit, reply_at);
}

void TimedChip::resume(u32 id, Cycle cycle) {
  chip_.unit(id).clock.resume_at(cycle);
  scheduler_->step_by(id, cycle);
}

void TimedChip::post_landing(Cycle at, UnitRange units, const Event& event) {
  scheduler_->expect_landing(units);
  events_.post(at, event);
}

UnitRange TimedChip::units_of_cache(u32 cache) const {
  const u32 size = chip_.config().units_per_cache();
  return {cache * size, std::min((cache + 1) * size, chip_.config().units())};
}

void TimedChip::handle(const RemoteAccess& event) {
  scheduler_->land(only(event.transfer.location.owner));
  take_effect(event.transfer, event.reply_at);
}

void TimedChip::handle(const Fill& event) {
  scheduler_->land(units_of_cache(event.cache));
  for (const u32 waiter : caches_[event.cache].fill(event.line)) {
    resume(waiter, now_);
  }
}

void TimedChip::handle(const CodeWritten& event) {
  scheduler_->land(all_units());
  chip_.memory().code().refresh(event.first, event.size);
}

void TimedChip::handle(const ChipWideService& event) {
  scheduler_->land(all_units());
  resume(event.unit, now_ + transit_);
  chip_.serve(event.unit, event.request, totals());
  schedule_resumed();
  stopped_ = chip_.outcome().has_value();
}

void TimedChip::handle(const Wake& event) {
  chip_.report_wake(event.waker, event.unit, now_);
  chip_.wake(event.unit, now_);
  scheduler_->step_by(event.unit, now_);
}

void TimedChip::handle(const Interrupt& event) {
  scheduler_->land(only(event.unit));
  chip_.interrupt(event.unit, now_);
  scheduler_->step_by(event.unit, now_);
}

void TimedChip::handle(const Halt& /*event*/) {
  scheduler_->land(all_units());
  stopped_ = true;
}

}  // namespace hecaton::c64
