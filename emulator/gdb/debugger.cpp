// Following the goal while the guest runs.
#include "emulator/gdb/debugger.hpp"

#include <unistd.h>

#include <new>

namespace hecaton::gdb {
namespace {

using namespace std::chrono_literals;

/// In Issue events.
constexpr u64 listening_interval = 1 << 16;
/// Going back costs about as much as the run from the last snapshot.
constexpr auto snapshot_interval = 100ms;
constexpr auto duty_interval = 10ms;
constexpr Cycle longest_interval = Cycle{1} << 22;
/// Snapshots this many cycles before a place that is sought make the next steps back quick.
constexpr std::array<Cycle, 2> approaches = {1000, 100'000};

}  // namespace

Debugger::Debugger(Simulation& simulation, Connection connection)
    : simulation_(&simulation),
      connection_(std::move(connection)),
      shared_bytes_(sizeof(SharedState), LazyBytes::Forks::share),
      shared_(new(shared_bytes_.data()) SharedState),
      journal_(*shared_, connection_.descriptor(), [this] { attend(); }),
      history_(*shared_),
      points_(simulation),
      points_at_stop_(simulation) {
  simulation.events().connect_on_demand<Issue, Retirement, Completion, StateChange>(*this);
  simulation.events().step_from(0);
  simulation.process().redirect(journal_);
  history_.begin(journal_, simulation.process().files(), simulation.settings().control);
}

void Debugger::on(const Issue& issue) {
  const isa::Registers& registers = *issue.registers;
  position_ = position_ == 0 ? first_position : position_of(issue.cycle, issue.issuer);
  thread_ = issue.thread;
  registers_ = &registers;
  now_ = issue.cycle;
  ++issues_;
  if (position_ >= duty_ || issues_ == cautious_until_) [[unlikely]] {
    arrive();
  } else if (issues_ % listening_interval == 0) [[unlikely]] {
    listen();
  }
  std::optional<Stop> stop;
  switch (shared_->goal.kind) {
    case Goal::Kind::run:
      stop = run_on(registers);
      break;
    case Goal::Kind::search:
      search_on(registers);
      break;
    case Goal::Kind::seek:
    case Goal::Kind::refine:
    case Goal::Kind::overrun:
      stop = seek_on(registers);
      break;
    case Goal::Kind::leave:
      break;
  }
  if (stop) [[unlikely]] {
    if (!in_step()) {
      seek(*stop, Goal::Kind::refine);
    }
    stop_at(*stop, trap_signal);
  }
  registers_ = nullptr;
}

void Debugger::on(const Retirement& retirement) {
  stepped_ = stepped_ || retirement.origin.thread == shared_->goal.thread;
  if (retirement.access != nullptr) {
    in_flight_.retired(retirement);
  }
}

void Debugger::on(const StateChange& change) {
  ended_ = ended_ || (change.rest == Rest::ended && change.thread == shared_->goal.thread);
}

void Debugger::arrive() {
  const auto time = std::chrono::steady_clock::now();
  const bool quick = time - std::exchange(last_duty_, time) < duty_interval;
  interval_ = std::clamp<Cycle>(quick ? interval_ * 2 : interval_ / 2, 1, longest_interval);

  const Goal& goal = shared_->goal;
  const bool approaching = goal.kind == Goal::Kind::seek && goal.stop &&
                           std::ranges::any_of(approaches, [&](Cycle distance) {
                             return cycle_of(duty_) + distance == cycle_of(goal.stop->position);
                           });
  if (goal.kind != Goal::Kind::leave &&
      (position_ == first_position || approaching || time - last_snapshot_ >= snapshot_interval)) {
    take_snapshot();
  }
  repeat_edits();
  listen();
  plan();
}

void Debugger::take_snapshot() {
  history_.take_snapshot(position_);
  // This may now be a new runner, with another goal.
  last_snapshot_ = std::chrono::steady_clock::now();
  points_.use(shared_->points);
  interrupted_ = false;
  cautious_until_ = 0;
}

bool Debugger::needs_every_instruction() const {
  const Goal& goal = shared_->goal;
  const bool looks_at_all = goal.steps || goal.alone || points_.watches();
  switch (goal.kind) {
    case Goal::Kind::run:
      return looks_at_all || interrupted_ || issues_ < cautious_until_;
    case Goal::Kind::search:
      return looks_at_all && now_ >= cycle_of(goal.from);
    case Goal::Kind::leave:
      return false;
    default:
      return now_ >= cycle_of(goal.stop.value_or(Stop{}).position);
  }
}

void Debugger::plan() {
  const Goal& goal = shared_->goal;
  duty_ = position_of(now_ + interval_);
  const auto consider = [&](Position position) {
    duty_ = position > position_ ? std::min(duty_, position) : duty_;
  };
  for (const Edit& edit : shared_->edits.items()) {
    consider(edit.position);
  }
  if (goal.kind == Goal::Kind::search) {
    consider(position_of(cycle_of(goal.from)));
    consider(goal.until);
  } else if (goal.stop) {
    const Cycle sought = cycle_of(goal.stop->position);
    consider(position_of(sought));
    for (const Cycle distance : approaches) {
      consider(position_of(sought - std::min(sought, distance)));
    }
  }
  if (needs_every_instruction()) {
    simulation_->events().step_from(0);
    return;
  }
  const bool looks = goal.kind == Goal::Kind::run || goal.kind == Goal::Kind::search ||
                     goal.kind == Goal::Kind::refine;
  simulation_->machine().set_breakpoints(looks ? points_.breakpoints() : std::set<Address>());
  simulation_->events().step_from(cycle_of(duty_));
}

void Debugger::repeat_edits() {
  for (const Edit& edit : shared_->edits.items()) {
    if (edit.position == position_) {
      apply(edit, simulation_->machine());
    }
  }
}

/// A seek is short, and its stop must come first, so it leaves the line alone.
void Debugger::listen() {
  const Goal::Kind goal = shared_->goal.kind;
  if (history_.abandoned()) {
    _exit(1);
  }
  if (goal == Goal::Kind::run || goal == Goal::Kind::search) {
    const Connection::News news = connection_.poll();
    interrupted_ = interrupted_ || news == Connection::News::interrupt;
    if (news == Connection::News::gone) {
      leave(/*ends_run=*/true);
    }
  }
}

/// While the guest waits for input.
void Debugger::attend() {
  listen();
  if (interrupted_) {
    stop_at({Stop::Reason::interrupt, position_, thread_}, trap_signal);
  }
  const RunControl* control = simulation_->settings().control;
  if (control != nullptr && control->interrupt) {
    history_.interrupt_supervisor();
  }
}

std::optional<Stop> Debugger::hit_here(StopFinder& finder, const isa::Registers& registers) const {
  std::optional<StopPoint> point = finder.breakpoint_at(registers.pc.current);
  point = point ? point : finder.watchpoint_of(registers);
  return point ? std::optional(Stop{Stop::Reason::point, position_, thread_, *point})
               : std::nullopt;
}

std::optional<Stop> Debugger::run_on(const isa::Registers& registers) {
  const Goal& goal = shared_->goal;
  if (interrupted_ || (ended_ && goal.alone)) [[unlikely]] {
    return Stop{Stop::Reason::interrupt, position_, thread_};
  }
  if (goal.alone && thread_ != goal.thread) {
    if (goal.steps && !shared_->missed) {
      const std::optional<Stop> hit = hit_here(points_, registers);
      shared_->missed = hit ? hit : hit_here(points_at_stop_, registers);
      shared_->steps_since_missed = 0;
    }
    return std::nullopt;
  }
  // A branch and its delay slot are one step, as on hardware.
  if (goal.steps && thread_ == goal.thread && stepped_ && !registers.pc.in_delay_slot()) {
    return Stop{Stop::Reason::step, position_, thread_};
  }
  return hit_here(points_, registers);
}

std::optional<Stop> Debugger::seek_on(const isa::Registers& registers) {
  const Goal& goal = shared_->goal;
  Stop stop = goal.stop.value_or(Stop{});
  // Shortcuts do not keep threads in order, so the hit that was heard of first may not be the
  // first.
  if (goal.kind == Goal::Kind::refine && position_ > goal.origin && position_ < stop.position) {
    return hit_here(points_, registers);
  }
  const bool past = position_ > stop.position && thread_ == stop.thread;
  if (goal.kind != Goal::Kind::overrun ? position_ < stop.position
                                       : !past && position_ < goal.origin) {
    return std::nullopt;
  }
  stop.position = position_;
  return stop;
}

void Debugger::search_on(const isa::Registers& registers) {
  Goal& goal = shared_->goal;
  if (position_ >= goal.until) {
    conclude_search();
  }
  if (position_ < goal.from || (goal.stop && position_ < goal.stop->position)) {
    return;
  }
  if (goal.steps) {
    if (thread_ == goal.thread && !registers.pc.in_delay_slot()) {
      goal.stop = {Stop::Reason::step, position_, thread_};
    }
  } else if (const std::optional<StopPoint> point = points_.watchpoint_of(registers)) {
    goal.stop = {Stop::Reason::point, position_, thread_, *point};
  } else if (const std::optional<Stop> hit = hit_here(points_, registers)) {
    goal.stop = hit;
  }
}

}  // namespace hecaton::gdb
