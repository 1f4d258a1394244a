#include "emulator/processor/timing_model.hpp"

#include "emulator/engine/counter_names.hpp"

namespace hecaton {

TimingModel::TimingModel(const Design& design, Platform& platform, Scheduler& scheduler)
    : scheduler_(&scheduler),
      timed_(platform, scheduler),
      memory_system_(design.memory_system(timed_)),
      issue_stage_(timed_, *memory_system_) {
  timed_.connect(*memory_system_);
}

bool TimingModel::begin_cycle(Cycle now) {
  timed_.set_time(now);
  platform().processors().set_time(now);
  if (timed_.next_event() == now) {
    timed_.handle_events([this] { return totals(); });
  }
  if (!stopped()) {
    memory_system_->begin_cycle(now);
  }
  return !stopped();
}

void TimingModel::serve_postponed_calls(const Totals& now) {
  timed_.set_time(now.cycles);
  platform().system_calls().serve_postponed(now, now.cycles + lookahead(),
                                            [&](u32 id) { scheduler_->step_by(id, now.cycles); });
}

void TimingModel::halt(Outcome outcome) {
  platform().processors().end(std::move(outcome));
  timed_.halt_if_ended();
}

Outcome TimingModel::finish(Cycle cycle, const Outcome& otherwise) {
  timed_.set_time(cycle);
  return platform().processors().outcome().value_or(otherwise);
}

Totals TimingModel::totals() const {
  return {timed_.now(), platform().processors().instructions(),
          memory_system_->contention() + issue_stage_.fpu_congestion().contention};
}

Counter TimingModel::counters() const {
  Counter congestion =
      Counter::group("congestion", "why requests waited", memory_system_->congestion());
  congestion.children.push_back(
      issue_stage_.fpu_congestion().counter("fpu", "the shared FPU was busy"));
  Counter threads = thread_counters(platform());
  for (u32 id = 0; id < threads.children.size(); ++id) {
    threads.children[id].children.push_back(
        cycle_split(platform().processors()[id], memory_system_->wait_names(), timed_.now()));
  }
  Counter all = Counter::item({std::move(congestion)});
  all.add(platform().extension().counters());
  all.children.push_back(std::move(threads));
  all.add(caches().counters());
  all.add(memory_system_->counters());
  return all;
}

Counter thread_counters(const Platform& platform) {
  Counter threads = Counter::list(counter_names::threads, platform.config().threads_meaning, {});
  threads.merging = Counter::Merging::join;
  for (u32 id = 0; id < platform.processors().size(); ++id) {
    threads.children.push_back(Counter::item(
        {Counter::number(counter_names::instructions, platform.processors()[id].instructions,
                         "instructions retired")}));
  }
  return threads;
}

}  // namespace hecaton
