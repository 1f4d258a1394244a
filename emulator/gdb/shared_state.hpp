// What must outlive the process that is running the guest. history.hpp says why there are several.
#pragma once

#include <sys/types.h>

#include <algorithm>
#include <atomic>
#include <optional>
#include <span>

#include "emulator/engine/cycle.hpp"
#include "isa/registers.hpp"

namespace hecaton::gdb {

/// A moment at which an instruction comes up for issue: its cycle, and then its issuer. Positions
/// are the same whether or not the machine took shortcuts on the way there.
using Position = u128;
/// That of the run's first instruction, whatever its cycle.
constexpr Position first_position = 1;
constexpr Position last_position = ~Position{0};

constexpr Position position_of(Cycle cycle, u32 issuer = 0) {
  return ((Position{cycle} + 1) << 32) + issuer;
}

constexpr Cycle cycle_of(Position position) {
  return static_cast<Cycle>(std::max<Position>(position >> 32, 1) - 1);
}

constexpr int failed_status = 125;
constexpr u32 no_thread = ~u32{0};

/// A list that needs no allocation.
template <class T, std::size_t capacity>
class FixedList {
public:
  [[nodiscard]] std::span<T> items() { return std::span(items_).first(size_); }
  [[nodiscard]] std::span<const T> items() const { return std::span(items_).first(size_); }
  [[nodiscard]] bool full() const { return size_ == capacity; }

  bool add(const T& item) {
    if (full()) {
      return false;
    }
    items_.at(size_++) = item;
    return true;
  }

  template <class Predicate>
  void remove_if(Predicate predicate) {
    size_ -= std::ranges::remove_if(items(), predicate).size();
  }

private:
  std::size_t size_ = 0;
  std::array<T, capacity> items_;
};

/// The kinds are numbered as in a `Z` packet.
struct StopPoint {
  enum class Kind : u8 { breakpoint, hardware_breakpoint, write, read, access };

  Kind kind;
  Address address;
  u64 size;

  [[nodiscard]] bool watches() const { return kind >= Kind::write; }
  bool operator==(const StopPoint&) const = default;
};

using StopPoints = FixedList<StopPoint, 4096>;

/// Why, where and in which thread the debugger has control.
struct Stop {
  enum class Reason : u8 { step, point, interrupt, beginning, end };

  Reason reason = Reason::step;
  Position position = 0;
  u32 thread = 0;
  /// With a watchpoint, its address is the first that was both watched and touched.
  StopPoint point{};
};

/// What the process that runs the guest is to do.
struct Goal {
  enum class Kind : u8 {
    seek,     ///< go to `stop`, and report it
    refine,   ///< the same, unless something is hit between `origin` and there
    run,      ///< until something is hit, or `thread` has made a step
    search,   ///< from `from` up to `until`, for the last such place
    overrun,  ///< past the access at `stop`, as far as `origin`
    leave,    ///< the debugger has gone
  };

  Kind kind = Kind::seek;
  u32 thread = no_thread;
  bool steps = false;
  /// The debugger believes that the other threads stand still.
  bool alone = false;
  Position from = 0;
  Position until = 0;
  Position origin = 0;
  /// How many cycles a search that must step every instruction covers next.
  Cycle span = 256;
  std::optional<Stop> stop;
};

/// A change that the debugger made, which every replay repeats.
struct Edit {
  static constexpr std::size_t most_bytes = sizeof(isa::Registers);

  Position position;
  u32 thread;
  /// Where in the thread's memory; none for its registers.
  std::optional<Address> address;
  std::size_t size;
  std::array<u8, most_bytes> bytes;
};

struct Snapshot {
  Position position;
  pid_t process;
};

struct SharedState {
  bool acknowledges = true;
  /// False until the debugger first lets the guest go, and so waits for a stop.
  bool resumed = false;
  Goal goal{.stop = Stop{.position = first_position}};
  /// What another thread hit while one took a step `alone`.
  std::optional<Stop> missed;
  u32 steps_since_missed = 0;
  std::optional<isa::ProgramCounter> left_delay_slot;

  std::atomic<pid_t> runner = 0;
  std::atomic<int> exit_status = -1;
  std::atomic<u64> journal_end = 0;
  std::atomic<bool> errand_pending = false;

  StopPoints points;
  /// Those of the last stop, some of which the debugger takes out to step over them.
  StopPoints points_at_stop;
  FixedList<Snapshot, 32> snapshots;
  FixedList<Edit, std::size_t{1} << 16> edits;
};

}  // namespace hecaton::gdb
