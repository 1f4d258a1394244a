#include "emulator/drivers/functional_driver.hpp"

#include "emulator/processor/services.hpp"

namespace hecaton {

FunctionalDriver::FunctionalDriver(Platform& platform, const Launch& launch)
    : platform_(&platform),
      processors_(&platform.processors()),
      engine_(platform.storage(), launch, /*checks_stack=*/false),
      turns_(platform.config().count, platform.seed()) {
  enqueue(0);
}

Cycle FunctionalDriver::next() const {
  if (outcome()) {
    return never;
  }
  if (turn_) {
    return now();
  }
  return std::max(now(), std::min(turns_.next(), platform_->extension().next_untimed_event()));
}

void FunctionalDriver::run_until(Cycle end) {
  for (Cycle first = next(); first < end && !paused(); first = next()) {
    set_now(first);
    if (!turn_) {
      processors_->set_time(first);
      platform_->extension().advance_untimed(first);
      enqueue_resumed();
    }
    if (!turn_ && turns_.next() <= first) {
      turns_.wake_timers(first);
      const u32 id = turns_.take();
      turn_ = {id, first + turns_.length(turns_.idle())};
    }
    if (turn_ && go_on(*turn_, end)) {
      enqueue(turn_->id);
      turn_.reset();
    }
  }
}

void FunctionalDriver::serve_postponed_calls(const Totals& totals) {
  set_now(totals.cycles);
  platform_->system_calls().serve_postponed(totals, now() + 1, [this](u32 id) { enqueue(id); });
}

void FunctionalDriver::enqueue(u32 id) {
  turns_.enqueue(id, (*processors_)[id].clock.ready_at(), now());
}

void FunctionalDriver::enqueue_resumed() {
  processors_->take_resumed([this](u32 id) { enqueue(id); });
}

bool FunctionalDriver::go_on(Turn turn, Cycle end) {
  Processor& processor = (*processors_)[turn.id];
  const Probes& probes = platform_->probes();
  end = std::min(end, turn.end);
  while (now() < end && processor.clock.ready_at() <= now() && !outcome() && !paused()) {
    processor.clock.advance_to(now());
    if (!processor.takes_interrupt() && !probes.every_instruction()) {
      const Progress progress = engine_.run({.registers = &processor.registers,
                                             .stack = stack_of(turn.id),
                                             .mix = probes.mix_of(processors_->thread_of(turn.id))},
                                            now(), end);
      processor.instructions += progress.retired;
      set_now(progress.cycle);
    }
    if (now() < end) {
      step(turn.id);
    }
  }
  return now() == turn.end || processor.clock.ready_at() > now();
}

translator::Window FunctionalDriver::stack_of(u32 id) {
  const u64 size = platform_->config().stack_size;
  const Address base = AddressMap::stack_top(id) - size;
  auto window = translator::Window::onto(base, size, platform_->storage().space().find(base, size));
  window.writable = platform_->extension().protects(base, size) ? 0 : size;
  return window;
}

void FunctionalDriver::step(u32 id) {
  Processor& processor = (*processors_)[id];
  processors_->set_time(now());
  set_now(now() + 1);
  processor.clock.advance_to(now());
  if (processor.takes_interrupt()) {
    processors_->take_interrupt(id);
    return;
  }
  processors_->announce(id);
  const isa::Instruction* instruction = platform_->memory().fetch(id);
  if (instruction == nullptr) {
    return;
  }
  isa::carry_out(
      isa::execute(processor.registers, *instruction),
      [&](isa::Retired /*done*/) { processors_->count(id); },
      [&](isa::Exception exception) { processors_->raise(id, exception); },
      [&](const isa::Request& request) { request_service(id, request); },
      [&](const isa::Access& access) {
        platform_->memory().access(id, access,
                                   [this](const Transfer& part, bool /*last*/) { perform(part); });
      });
}

void FunctionalDriver::use_port(const Transfer& transfer) {
  const auto [space, owner] = transfer.location;
  if (space == Space::wake_port) {
    processors_->wake(owner, now());
  } else {
    processors_->interrupt(owner, now());
  }
  platform_->probes().publish(Completion{transfer.origin, transfer.access.address});
  processors_->report_wake(transfer.processor, owner, now());
  enqueue(owner);
}

void FunctionalDriver::perform(const Transfer& transfer) {
  const Space space = transfer.location.space;
  if (space == Space::wake_port || space == Space::interrupt_port) {
    use_port(transfer);
    return;
  }
  const isa::Access& access = transfer.access;
  Extension& extension = platform_->extension();
  if (access.synchronizes()) {
    extension.synchronize(transfer);
  } else {
    platform_->memory().perform(transfer);
  }
  DecodedCode& code = platform_->storage().code();
  const Address page = align_down(access.address, PageCache::page_bytes);
  if (space == Space::device) {
    if (access.writes()) {
      extension.device_written(transfer, now());
    }
  } else if (access.writes() && code.view().overlaps(page, PageCache::page_bytes)) {
    code.refresh(access.first_byte(), access.bytes());
  } else if (access.plain() &&
             !(access.writes() && extension.protects(page, PageCache::page_bytes))) {
    if (u8* host = platform_->storage().space().find(page, PageCache::page_bytes)) {
      engine_.pages().add(page, host, access.writes());
    }
  }
}

void FunctionalDriver::request_service(u32 id, const isa::Request& request) {
  using host::abi::Call;
  const auto call = static_cast<Call>((*processors_)[id].registers[isa::reg::v0]);
  const bool calls = request.service == isa::Service::system_call;
  if (calls && platform_->system_calls().postpone(id)) {
    return;
  }
  serve(*platform_, id, request, {now() - 1, calls ? processors_->instructions() : 0});
  if (writes_shared_register(request)) {
    engine_.pages().forget_writable();
  }
  if (calls && call >= Call::mmap && call <= Call::munmap) {
    engine_.pages().forget_all();
  }
  enqueue_resumed();
}

}  // namespace hecaton
