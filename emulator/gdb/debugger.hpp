#pragma once

#include <chrono>

#include "emulator/gdb/history.hpp"
#include "emulator/gdb/session.hpp"
#include "emulator/gdb/stop_finder.hpp"

namespace hecaton::gdb {

/// Lets gdb drive a simulation, forwards and backwards. It forks the process: see History.
///
/// The guest stops inside an Issue event, so any machine can be debugged, and none needs to know.
///
/// Between its duties the debugger lets the machine take its shortcuts, and hears only of stepped
/// instructions, such as those at breakpoints. Other threads may then be ahead, so it cannot stop
/// there at once. It goes back to a snapshot, and comes again with every instruction of that cycle
/// stepped.
class Debugger {
public:
  /// Returns only in the process that is to run the simulation. Throws InputError.
  Debugger(Simulation& simulation, Connection connection);

  /// After the run. Unless the guest has exited, it can be examined, and run backwards.
  void finish(const RunResult& result);
  /// Once all is written: tells the debugger, and the process that the user started, how it ended.
  void conclude(const Outcome& outcome);

  void on(const Issue& issue);
  void on(const Retirement& retirement);
  void on(const Completion& completion) { in_flight_.completed(completion); }
  void on(const StateChange& change);

private:
  static constexpr int trap_signal = 5;

  // Following the goal: debugger.cpp
  void arrive();
  void attend();
  /// Chooses the next duty, and lets the machine take shortcuts until then if the goal allows.
  void plan();
  [[nodiscard]] bool needs_every_instruction() const;
  [[nodiscard]] bool in_step() const { return now_ >= simulation_->events().stepping_from(); }
  void take_snapshot();
  std::optional<Stop> run_on(const isa::Registers& registers);
  std::optional<Stop> hit_here(StopFinder& finder, const isa::Registers& registers) const;
  std::optional<Stop> seek_on(const isa::Registers& registers);
  void search_on(const isa::Registers& registers);
  void listen();

  // Stopping, and choosing the next goal: debugger_stops.cpp
  void stop_at(Stop stop, int signal);
  std::optional<Stop> go_forward(const Resumption& resumption, const Stop& from);
  std::optional<Stop> go_backward(const Resumption& resumption);
  [[noreturn]] void search_before(Position until);
  [[noreturn]] void conclude_search();
  [[noreturn]] void seek(const Stop& stop, Goal::Kind kind = Goal::Kind::seek);
  void leave(bool ends_run);
  bool record(Edit edit);
  void repeat_edits();

  Simulation* simulation_;
  Connection connection_;
  LazyBytes shared_bytes_;
  SharedState* shared_;
  Journal journal_;
  History history_;
  observe::InFlight in_flight_;
  StopFinder points_;
  StopFinder points_at_stop_;

  Position position_ = 0;
  /// The next position at which there is more to do than look for hits.
  Position duty_ = first_position;
  /// Cycles from one duty to the next, which adapts to the speed of the run.
  Cycle interval_ = 1024;
  std::chrono::steady_clock::time_point last_duty_;
  std::chrono::steady_clock::time_point last_snapshot_;
  u64 issues_ = 0;
  /// After a stop, every instruction is stepped until `issues_` reaches this.
  u64 cautious_until_ = 0;
  u32 thread_ = 0;
  const isa::Registers* registers_ = nullptr;
  Cycle now_ = 0;
  /// The thread that is to make a step has retired an instruction, or has ended.
  bool stepped_ = false;
  bool ended_ = false;
  bool interrupted_ = false;
};

}  // namespace hecaton::gdb
