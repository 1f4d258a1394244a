#include "emulator/drivers/functional_driver.hpp"

#include "emulator/processor/services.hpp"

namespace hecaton {

FunctionalDriver::FunctionalDriver(Platform& platform, const Launch& launch)
    : platform_(&platform),
      processors_(&platform.processors()),
      engine_(platform.storage(), launch, /*checks_stack=*/false),
      turns_(platform.config().count, platform.seed()) {
  open_windows();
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
  const u64 stack_size = platform_->config().stack_size;
  end = std::min(end, turn.end);
  while (now() < end && processor.clock.ready_at() <= now() && !outcome() && !paused()) {
    processor.clock.advance_to(now());
    if (!processor.takes_interrupt() && now() < probes.stepping_from()) {
      const Progress progress = engine_.run(
          {.registers = &processor.registers,
           .stack = window_onto(AddressMap::stack_top(turn.id) - stack_size, stack_size),
           .mix = probes.mix_of(processors_->thread_of(turn.id))},
          now(), std::min(end, probes.stepping_from()));
      processor.instructions += progress.retired;
      set_now(progress.cycle);
    }
    if (now() < end) {
      step(turn.id);
    }
  }
  return now() == turn.end || processor.clock.ready_at() > now();
}

translator::Window FunctionalDriver::window_onto(Address base, u64 size) {
  auto window = translator::Window::onto(base, size, platform_->storage().space().find(base, size));
  window.protect(platform_->extension().protects(base, size));
  return window;
}

/// Onto each of the memories, from behind the code on; and onto what a Linux program has mapped.
void FunctionalDriver::open_windows() {
  const CodeView& code = platform_->storage().code().view();
  unsigned number = 0;
  for (const MemoryRange& range : {platform_->config().main_memory, platform_->config().sram}) {
    const Address base =
        code.overlaps(range.base, range.size) ? align_up(code.end(), sizeof(u64)) : range.base;
    engine_.set_window(++number, window_onto(base, range.end() - base));
  }
  if (const auto& mappings = platform_->process().mappings()) {
    const auto [base, size] = mappings->longest_writable();
    engine_.set_window(++number, window_onto(base, size));
  }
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
    open_windows();
  }
  if (calls && call >= Call::mmap && call <= Call::munmap) {
    engine_.pages().forget_all();
    open_windows();
  }
  enqueue_resumed();
}

}  // namespace hecaton
