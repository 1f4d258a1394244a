#include "emulator/processor/timed_processors.hpp"

#include "emulator/processor/services.hpp"

namespace hecaton {

TimedProcessors::TimedProcessors(Platform& platform, Scheduler& scheduler)
    : platform_(&platform),
      processors_(&platform.processors()),
      scheduler_(&scheduler),
      caches_(platform.config(), platform.storage().code().view()) {}

void TimedProcessors::connect(MemorySystem& memory_system) {
  memory_system_ = &memory_system;
  lookahead_ = memory_system.lookahead();
}

void TimedProcessors::arrive(const Transfer& transfer, Cycle service, Cycle reply_at) {
  const isa::Access& access = transfer.access;
  if (transfer.fetch) [[unlikely]] {
    post_interference(reply_at + access.words - 1, caches_.sharing_with(transfer.processor),
                      Fill{transfer.processor, access.address});
    return;
  }
  const Space space = transfer.location.space;
  if (space == Space::wake_port || space == Space::interrupt_port) [[unlikely]] {
    arrive_at_port(transfer, service, reply_at);
    return;
  }
  take_effect(transfer, reply_at);
  if (!access.writes()) {
    return;
  }
  if (space == Space::device) [[unlikely]] {
    platform_->extension().device_written(transfer, service);
    halt_if_ended();
  } else if (platform_->storage().code().view().overlaps(access.first_byte(), access.bytes())) {
    post_interference(service + lookahead_, everybody(),
                      CodeWritten{access.first_byte(), access.bytes()});
  }
}

void TimedProcessors::arrive_at_port(const Transfer& transfer, Cycle service, Cycle reply_at) {
  const u32 owner = transfer.location.owner;
  const Cycle at = service + platform_->config().wake_latency;
  if (transfer.location.space == Space::wake_port) {
    wake_at(at, owner, transfer.processor);
  } else {
    post_interference(at, ProcessorRange::only(owner), Interrupt{owner});
  }
  platform_->probes().publish(Completion{transfer.origin, transfer.access.address});
  complete(transfer, reply_at);
}

void TimedProcessors::arrive_in_grant(const Transfer& transfer, u32 holder, Cycle service,
                                      Cycle reply_at) {
  post_interference(service + lookahead_, ProcessorRange::only(holder),
                    AccessToGrant{transfer, holder, reply_at});
}

void TimedProcessors::take_effect(const Transfer& transfer, Cycle reply_at) {
  if (transfer.access.synchronizes()) {
    Processor& processor = (*processors_)[transfer.processor];
    processor.clock.resume_at(now_ + 1);
    if (!platform_->extension().synchronize(transfer)) {
      // The trap travels back as a reply would.
      processor.clock.wait(Wait::verdict, reply_at);
      halt_if_ended();
    }
    processor.pipeline.scoreboard.expect_reply(transfer.access.second_target, reply_at);
    scheduler_->step_by(transfer.processor, now_ + 1);
  } else {
    platform_->memory().perform(transfer);
  }
  complete(transfer, reply_at);
}

void TimedProcessors::complete(const Transfer& transfer, Cycle reply_at) {
  Pipeline& pipeline = (*processors_)[transfer.processor].pipeline;
  for (unsigned word = 0; word < transfer.replies(); ++word) {
    pipeline.scoreboard.expect_reply(transfer.access.target + word, reply_at + word);
  }
  pipeline.drained_at = std::max(pipeline.drained_at, reply_at + transfer.access.words - 1);
  --pipeline.unresolved;
  scheduler_->step_by(transfer.processor, reply_at);
}

void TimedProcessors::resume(u32 id, Cycle cycle) {
  (*processors_)[id].clock.resume_at(cycle);
  scheduler_->step_by(id, cycle);
}

void TimedProcessors::call_back(Cycle cycle, ProcessorRange range, u32 tag) {
  post_interference(cycle, range, Callback{range, tag});
}

void TimedProcessors::serve_chip_wide(u32 id, const isa::Request& request) {
  (*processors_)[id].clock.wait(Wait::host);
  post_interference(now_ + lookahead_, everybody(), ChipWideService{id, request});
}

void TimedProcessors::schedule_resumed() {
  processors_->take_resumed([this](u32 id) { scheduler_->step_by(id, now_ + 1); });
}

void TimedProcessors::post_interference(Cycle at, ProcessorRange range, const Event& event) {
  scheduler_->expect_interference(range);
  events_.post(at, event);
}

void TimedProcessors::handle_events(const std::function<Totals()>& totals) {
  totals_ = &totals;
  while (events_.next() == now_ && !stopped_) {
    std::visit([this](const auto& event) { handle(event); }, events_.take());
  }
}

void TimedProcessors::handle(const AccessToGrant& event) {
  scheduler_->interfere(ProcessorRange::only(event.holder));
  take_effect(event.transfer, event.reply_at);
}

void TimedProcessors::handle(const Fill& event) {
  scheduler_->interfere(caches_.sharing_with(event.requester));
  for (const u32 waiter : caches_.of(event.requester).fill(event.line)) {
    resume(waiter, now_);
  }
}

void TimedProcessors::handle(const CodeWritten& event) {
  scheduler_->interfere(everybody());
  platform_->storage().code().refresh(event.first, event.size);
}

void TimedProcessors::handle(const ChipWideService& event) {
  scheduler_->interfere(everybody());
  resume(event.id, now_ + lookahead_);
  serve(*platform_, event.id, event.request, (*totals_)());
  schedule_resumed();
  stopped_ = processors_->outcome().has_value();
}

void TimedProcessors::handle(const Wake& event) {
  processors_->report_wake(event.waker, event.sleeper, now_);
  processors_->wake(event.sleeper, now_);
  scheduler_->step_by(event.sleeper, now_);
}

void TimedProcessors::handle(const Interrupt& event) {
  scheduler_->interfere(ProcessorRange::only(event.id));
  processors_->interrupt(event.id, now_);
  scheduler_->step_by(event.id, now_);
}

void TimedProcessors::handle(const Callback& event) {
  scheduler_->interfere(event.range);
  memory_system_->called_back(event.tag, now_);
  halt_if_ended();
}

void TimedProcessors::handle(const Halt& /*event*/) {
  scheduler_->interfere(everybody());
  stopped_ = true;
}

}  // namespace hecaton
