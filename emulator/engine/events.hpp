// What a machine reports while it runs. Each type of event has subscribers of its own, and costs
// nothing without them. No subscriber changes a cycle.
#pragma once

#include <functional>
#include <optional>
#include <string_view>
#include <tuple>
#include <vector>

#include "emulator/engine/cycle.hpp"
#include "isa/access.hpp"
#include "isa/instruction.hpp"

namespace hecaton {

/// Which instruction an effect comes from.
struct Origin {
  u32 thread = 0;
  Address pc = 0;
  /// Tells the accesses of one thread apart.
  u64 serial = 0;
};

/// The thread has the operands of its next instruction, and is about to try it. This is the one
/// event during which a subscriber may change the machine.
struct Issue {
  Cycle cycle = 0;
  u32 thread = 0;
  const isa::Registers* registers = nullptr;
  /// The processor or node. Within a cycle, each issues at most once, in order of this number.
  u32 issuer = 0;
};

struct Retirement {
  Cycle cycle = 0;
  Origin origin;
  const isa::Instruction* instruction = nullptr;
  const isa::Registers* registers = nullptr;
  /// If there is one, a Completion follows, and only that has what is loaded.
  const isa::Access* access = nullptr;
  /// It is a guest scheduler's, and its thread is only the last that the context ran.
  bool between_threads = false;
};

/// The result of an instruction's access is known. A block can complete in two parts.
struct Completion {
  Origin origin;
  Address address = 0;
  /// What its register gets.
  std::optional<u64> reply;
  /// What an SSB entry or a presence bit made of it.
  std::string_view outcome;
};

/// Bytes of memory are read or written, by anybody.
struct MemoryAccess {
  /// A device, such as the A-switch, acts for the thread that gave it the command.
  enum class Agent : u8 { instruction, system_call, device };

  Origin origin;
  Address address = 0;
  u64 size = 0;
  /// False for an `sc` or a compare-and-swap that failed, too.
  bool wrote = false;
  /// It is an atomic, an `ll` or `sc`, or an instruction on an SSB entry or a presence bit.
  bool atomic = false;
  Agent agent = Agent::instruction;
  /// Whose memory it is.
  u32 chip = 0;

  static MemoryAccess of(const Origin& origin, const isa::Access& access, bool wrote,
                         u32 chip = 0) {
    const auto [address, size] = access.extent();
    return {origin, address, size, wrote, !access.plain() && !access.block(), Agent::instruction,
            chip};
  }
};

/// One thread's action that another can wait for.
struct Synchronization {
  enum class Kind : u8 {
    wake,            ///< `object` is the thread that is woken
    start,           ///< `thread` begins
    signal_arrival,  ///< `object` is the line of the signal bus
    signal_release,  ///< the line drops for `thread`
    transition,      ///< `object` is the word whose SSB entry or presence bit was used
  };

  Cycle cycle = 0;
  Kind kind = Kind::wake;
  u32 thread = 0;
  u64 object = 0;
  /// Of a transition.
  std::string_view outcome;
};

/// Requests of this instruction waited behind another thread's.
struct Contention {
  Origin origin;
  u64 count = 0;
};

/// Why a thread stops retiring instructions, other than a stall.
enum class Rest : u8 { asleep, ready, ended };

/// It lasts until the thread's next instruction.
struct StateChange {
  Cycle cycle = 0;
  u32 thread = 0;
  Rest rest = Rest::asleep;
};

/// The subscribers to each type of event.
///
/// Issue, Retirement, Completion and MemoryAccess come from single instructions. With a subscriber
/// to one of those, the machine steps every instruction, and reports all events in order of cycle.
/// The other types leave it its shortcuts, and are in order only for each thread.
class Events {
public:
  template <class Event>
  void subscribe(std::function<void(const Event&)> subscriber) {
    add(std::move(subscriber));
    if (comes_from_instructions<Event>) {
      always_steps_ = true;
      stepping_from_ = 0;
    }
  }

  /// Subscribes `listener.on` to each of the types. The listener must outlive the run.
  template <class... Event, class Listener>
  void connect(Listener& listener) {
    (subscribe<Event>([&listener](const Event& event) { listener.on(event); }), ...);
  }

  /// The same for a listener that chooses with `step_from` when it needs every instruction. Before
  /// that it hears only of those that the machine steps anyway, and not in order.
  template <class... Event, class Listener>
  void connect_on_demand(Listener& listener) {
    (add<Event>([&listener](const Event& event) { listener.on(event); }), ...);
  }
  /// Call it only before the run, or while the machine steps every instruction.
  void step_from(Cycle cycle) { stepping_from_ = always_steps_ ? 0 : cycle; }
  /// No shortcut may take a thread into this cycle.
  [[nodiscard]] Cycle stepping_from() const { return stepping_from_; }

  template <class Event>
  [[nodiscard]] bool wanted() const {
    return !std::get<Subscribers<Event>>(subscribers_).empty();
  }
  [[nodiscard]] bool any() const { return any_; }

  template <class Event>
  [[gnu::always_inline]] void publish(const Event& event) const {
    if (wanted<Event>()) [[unlikely]] {
      deliver(event);
    }
  }

private:
  template <class Event>
  using Subscribers = std::vector<std::function<void(const Event&)>>;

  template <class Event>
  static constexpr bool comes_from_instructions =
      std::is_same_v<Event, Issue> || std::is_same_v<Event, Retirement> ||
      std::is_same_v<Event, Completion> || std::is_same_v<Event, MemoryAccess>;

  template <class Event>
  void add(std::function<void(const Event&)> subscriber) {
    std::get<Subscribers<Event>>(subscribers_).push_back(std::move(subscriber));
    any_ = true;
  }

  template <class Event>
  [[gnu::noinline]] void deliver(const Event& event) const {
    for (const auto& subscriber : std::get<Subscribers<Event>>(subscribers_)) {
      subscriber(event);
    }
  }

  std::tuple<Subscribers<Issue>, Subscribers<Retirement>, Subscribers<Completion>,
             Subscribers<MemoryAccess>, Subscribers<Synchronization>, Subscribers<Contention>,
             Subscribers<StateChange>>
      subscribers_;
  bool any_ = false;
  bool always_steps_ = false;
  Cycle stepping_from_ = never;
};

}  // namespace hecaton
