#include "emulator/processor/system_calls.hpp"

#include "emulator/processor/platform.hpp"
#include "emulator/processor/services.hpp"

namespace hecaton {

void SystemCalls::call(u32 id, const Totals& now) {
  hecaton::Processors& processors = platform_->processors();
  caller_ = id;
  returns_at_ = processors[id].clock.ready_at();
  const host::Call call{id,
                        &processors[id].registers,
                        &platform_->memory(),
                        now,
                        platform_->chip(),
                        platform_->probes().events,
                        processors.origin(id)};
  const bool exits = call.name() == host::abi::Call::exit_group;
  if (auto outcome = platform_->process().serve(call)) {
    processors.end(std::move(*outcome));
  } else if (exits) {
    stop(id);  // the chip's memory stays, for the others to reach
  }
}

bool SystemCalls::postpone(u32 id) {
  if (platform_->config().chips == 1) {
    return false;
  }
  platform_->processors()[id].clock.wait(Wait::host);
  postponed_.push_back(id);
  return true;
}

void SystemCalls::serve_postponed(const Totals& now, Cycle returns_at,
                                  const std::function<void(u32)>& served) {
  hecaton::Processors& processors = platform_->processors();
  processors.set_time(now.cycles);
  for (const u32 id : std::exchange(postponed_, {})) {
    if (!processors.outcome()) {
      processors[id].clock.resume_at(returns_at);
      serve(*platform_, id, {.service = isa::Service::system_call}, now);
      served(id);
    }
  }
}

u32 SystemCalls::processor_count() const {
  return platform_->config().count;
}

std::optional<u32> SystemCalls::spawn(const isa::Registers& registers) {
  hecaton::Processors& processors = platform_->processors();
  // Processor 0's number is the process's, and so is not given to another thread.
  for (u32 id = 1; id < processors.size(); ++id) {
    if (processors[id].vacant()) {
      processors.wake(id, returns_at_);
      processors[id].registers = registers;
      processors[id].supervisor = false;
      processors.note_resumed(id);
      return id;
    }
  }
  return std::nullopt;
}

void SystemCalls::stop(u32 thread) {
  platform_->processors()[thread].clock.wait(Wait::halted);
}

void SystemCalls::suspend(u32 thread, Cycle until) {
  platform_->processors()[thread].clock.wait(Wait::asleep, until);
}

void SystemCalls::resume(u32 thread) {
  hecaton::Processors& processors = platform_->processors();
  ProcessorClock& clock = processors[thread].clock;
  host::set_result(processors[thread].registers, 0);
  if (clock.waiting() == Wait::asleep) {
    clock.resume_at(std::min(clock.ready_at(), returns_at_));
    processors.note_resumed(thread);
    processors.report_wake(caller_, thread, processors.time());
  }
}

}  // namespace hecaton
