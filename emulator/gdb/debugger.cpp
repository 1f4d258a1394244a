// Following the goal while the guest runs.
#include "emulator/gdb/debugger.hpp"

#include <unistd.h>

#include <new>

namespace hecaton::gdb {
namespace {

constexpr Position listening_interval = Position{1} << 16;
constexpr Position snapshot_interval = Position{1} << 21;
/// Snapshots this far before a place that is sought make the next steps back quick.
constexpr std::array<Position, 2> approaches = {2000, 100'000};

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
  simulation.events().connect<Issue, Retirement, Completion, StateChange>(*this);
  simulation.process().redirect(journal_);
  history_.begin(journal_, simulation.process().files(), simulation.settings().control);
}

void Debugger::on(const Issue& issue) {
  const isa::Registers& registers = *issue.registers;
  ++position_;
  thread_ = issue.thread;
  registers_ = &registers;
  now_ = issue.cycle;
  if (position_ == duty_) [[unlikely]] {
    arrive();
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
    case Goal::Kind::overrun:
      stop = seek_on();
      break;
    case Goal::Kind::leave:
      break;
  }
  if (stop) [[unlikely]] {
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
  const Goal& goal = shared_->goal;
  const bool approaching = goal.kind == Goal::Kind::seek && goal.stop &&
                           std::ranges::count(approaches, goal.stop->position - position_) > 0;
  if (goal.kind != Goal::Kind::leave &&
      (position_ == first_position || position_ % snapshot_interval == 0 || approaching)) {
    history_.take_snapshot(position_);
    // This may now be a new runner, with another goal.
    points_.use(shared_->points);
    interrupted_ = false;
  }
  repeat_edits();
  listen();
  duty_ = next_duty();
}

Position Debugger::next_duty() const {
  Position next = align_down(position_, listening_interval) + listening_interval;
  const auto consider = [&](Position position) {
    next = position > position_ ? std::min(next, position) : next;
  };
  for (const Edit& edit : shared_->edits.items()) {
    consider(edit.position);
  }
  for (const Position distance : approaches) {
    consider(shared_->goal.stop.value_or(Stop{}).position - distance);
  }
  return next;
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

std::optional<Stop> Debugger::seek_on() {
  const Goal& goal = shared_->goal;
  Stop stop = goal.stop.value_or(Stop{});
  const bool past = position_ > stop.position && thread_ == stop.thread;
  if (goal.kind == Goal::Kind::seek ? position_ < stop.position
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
  } else if (goal.steps) {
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
