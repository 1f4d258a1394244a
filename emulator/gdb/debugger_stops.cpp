// Stopping for the debugger, and turning what it then asks for into the next goal.
#include <fmt/format.h>

#include "emulator/gdb/debugger.hpp"
#include "emulator/observe/explanation.hpp"

namespace hecaton::gdb {
namespace {

constexpr int interrupt_signal = 2;

/// gdb has its own numbers, which up to 15 are those of old Unix.
int signal_for(const Outcome& outcome) {
  constexpr int bus_error = 10;
  constexpr int stop = 17;
  constexpr int time_limit = 24;
  if (outcome.kind == Outcome::Kind::deadlock || outcome.kind == Outcome::Kind::limit) {
    return outcome.kind == Outcome::Kind::deadlock ? stop : time_limit;
  }
  const int number = outcome.status - 128;
  return number == static_cast<int>(Signal::bus_error) ? bus_error : number;
}

}  // namespace

void Debugger::stop_at(Stop stop, int signal) {
  const bool over = stop.reason == Stop::Reason::end;
  for (std::optional<Stop> next = stop; next;) {
    stop = *next;
    interrupted_ = false;
    if (!shared_->goal.alone) {
      shared_->points_at_stop = shared_->points;
    }
    Inspector inspector(*simulation_, in_flight_,
                        [this](const Edit& edit) { return record(edit); });
    const Resumption resumption =
        Session(connection_, *shared_, inspector, stop,
                stop.reason == Stop::Reason::interrupt ? interrupt_signal : signal, now_)
            .talk(simulation_->settings().control);
    shared_->resumed = true;
    if (resumption.kind == Resumption::Kind::backward) {
      next = go_backward(resumption);
    } else if (resumption.kind == Resumption::Kind::forward) {
      next = over ? std::nullopt : go_forward(resumption, stop);
    } else {
      leave(resumption.kind == Resumption::Kind::kill);
      next.reset();
    }
  }
  // A breakpoint that is hit again soon, as a conditional one often is, then needs no way back.
  constexpr u64 cautious_issues = 100'000;
  cautious_until_ = in_step() ? issues_ + cautious_issues : 0;
  if (in_step()) {
    plan();
  }
}

/// Returns a stop that comes before the guest has moved.
std::optional<Stop> Debugger::go_forward(const Resumption& resumption, const Stop& from) {
  const bool overran = shared_->goal.kind == Goal::Kind::overrun;
  shared_->goal = {Goal::Kind::run, resumption.thread, resumption.steps, resumption.alone};
  shared_->goal.origin = position_;
  stepped_ = false;
  ended_ = false;
  points_.use(shared_->points);
  points_at_stop_.use(shared_->points_at_stop);

  // No thread can be held while another steps over a breakpoint, so time goes back to what it hit.
  constexpr u32 steps_to_get_over = 2;
  const std::optional<Stop> missed = shared_->missed;
  if (!resumption.alone || ++shared_->steps_since_missed > steps_to_get_over) {
    shared_->missed.reset();
  }
  const auto is_still_there = [&](const StopPoint& point) {
    return missed && point.kind == missed->point.kind &&
           missed->point.address - point.address < std::max<u64>(point.size, 1);
  };
  if (missed && !resumption.alone && std::ranges::any_of(shared_->points.items(), is_still_there)) {
    seek(*missed);
  }

  const bool reported = from.reason == Stop::Reason::point && from.point.watches() && !overran;
  if (registers_ == nullptr || reported || (resumption.alone && thread_ != resumption.thread)) {
    return std::nullopt;
  }
  const std::optional<StopPoint> point = points_.watchpoint_of(*registers_);
  return point ? std::optional(Stop{Stop::Reason::point, position_, thread_, *point})
               : std::nullopt;
}

std::optional<Stop> Debugger::go_backward(const Resumption& resumption) {
  shared_->missed.reset();
  shared_->goal = {.thread = resumption.thread, .steps = resumption.steps, .origin = position_};
  if (position_ <= first_position) {
    return Stop{Stop::Reason::beginning, position_, thread_};
  }
  search_before(position_);
}

void Debugger::search_before(Position until) {
  Goal& goal = shared_->goal;
  goal.kind = Goal::Kind::search;
  goal.from = history_.snapshot_before(until - 1);
  // Stepping every instruction is slow, so such a search looks at the recent past first.
  const bool slow = goal.steps || std::ranges::any_of(shared_->points.items(), &StopPoint::watches);
  if (slow && cycle_of(until) > goal.span) {
    goal.from = std::max(goal.from, position_of(cycle_of(until) - goal.span));
    goal.span = std::min(goal.span * 4, end_of_time / 4);
  }
  goal.until = until;
  history_.return_to(goal.from);
}

/// gdb expects a watchpoint to stop it on the near side of the access, and steps over that itself.
void Debugger::conclude_search() {
  const Goal goal = shared_->goal;
  if (goal.stop) {
    const bool watched = goal.stop->reason == Stop::Reason::point && goal.stop->point.watches();
    seek(*goal.stop, watched ? Goal::Kind::overrun : Goal::Kind::seek);
  }
  if (interrupted_) {
    seek({Stop::Reason::interrupt, goal.from, thread_});
  }
  if (goal.from == first_position) {
    seek({Stop::Reason::beginning, first_position});
  }
  search_before(goal.from);
}

void Debugger::seek(const Stop& stop, Goal::Kind kind) {
  shared_->goal = {.kind = kind, .origin = shared_->goal.origin, .stop = stop};
  history_.return_to(stop.position);
}

void Debugger::leave(bool ends_run) {
  shared_->goal = {Goal::Kind::leave};
  history_.forget_after(0);
  if (RunControl* control = simulation_->settings().control; ends_run && control != nullptr) {
    control->interrupt = true;
  }
}

/// Inside a system call there is no position at which a replay could repeat it.
bool Debugger::record(Edit edit) {
  if (registers_ == nullptr) {
    return false;
  }
  shared_->edits.remove_if([&](const Edit& old) { return old.position > position_; });
  edit.position = position_;
  if (!shared_->edits.add(edit)) {
    return false;
  }
  history_.forget_after(position_);
  journal_.truncate();
  shared_->missed.reset();
  apply(edit, simulation_->machine());
  return true;
}

void Debugger::finish(const RunResult& result) {
  const Outcome& outcome = result.outcome;
  now_ = result.totals.cycles;
  position_ = position_of(now_ + 1);
  simulation_->events().step_from(0);
  if (shared_->goal.kind == Goal::Kind::search) {
    conclude_search();
  }
  if (shared_->goal.kind != Goal::Kind::leave && outcome.kind != Outcome::Kind::exit &&
      outcome.kind != Outcome::Kind::interrupted) {
    const bool overran = shared_->goal.kind == Goal::Kind::overrun;
    Stop stop = overran ? shared_->goal.stop.value_or(Stop{}) : Stop{};
    if (!overran) {
      stop = {Stop::Reason::end, position_, outcome.fault ? outcome.fault->thread : 0};
    }
    if (shared_->resumed && !overran) {
      Session::print(connection_, observe::explain_outcome(*simulation_, result));
    }
    stop_at(stop, overran ? trap_signal : signal_for(outcome));
  }
  shared_->exit_status = failed_status;
}

void Debugger::conclude(const Outcome& outcome) {
  shared_->exit_status = outcome.status;
  if (shared_->goal.kind != Goal::Kind::leave) {
    connection_.send(outcome.kind == Outcome::Kind::exit
                         ? fmt::format("W{:02x}", outcome.status)
                         : fmt::format("X{:02x}", signal_for(outcome)));
  }
}

}  // namespace hecaton::gdb
