#pragma once

#include <atomic>
#include <set>
#include <vector>

#include "emulator/engine/counter.hpp"
#include "emulator/engine/cycle.hpp"
#include "emulator/engine/outcome.hpp"
#include "emulator/engine/probes.hpp"
#include "emulator/memory/guest_memory.hpp"

namespace hecaton {

/// How another thread, or a signal handler, follows and ends a run.
struct RunControl {
  std::atomic<bool> interrupt = false;
  std::atomic<Cycle> cycle = 0;
};

#ifdef __x86_64__
constexpr bool host_translates = true;
#else
constexpr bool host_translates = false;
#endif

/// How guest code is turned into the host's. No result depends on these.
struct TranslationSettings {
  bool enabled = host_translates;
  /// A block is translated when it is reached for this many times.
  u16 threshold = 64;
  u64 cache_bytes = u64{32} << 20;
};

struct RunSettings {
  bool functional = false;
  /// 0 leaves arbitration and start times as the description has them.
  u64 seed = 0;
  Cycle max_cycles = end_of_time;
  RunControl* control = nullptr;
  /// The most that several chips are spread over; 0 is all that the host has.
  u64 host_threads = 0;
  /// A timed run is functional until this region first begins.
  std::optional<std::string> fast_forward;
  TranslationSettings translation;

  /// A machine asks this often.
  [[nodiscard]] bool interrupted(Cycle now) const {
    if (control == nullptr) {
      return false;
    }
    control->cycle.store(now, std::memory_order_relaxed);
    return control->interrupt.load(std::memory_order_relaxed);
  }
};

/// A list among a machine's counters whose items can be drawn in rows.
struct Grid {
  std::string_view list;
  std::string_view item;
  /// The counter in each item that measures its traffic.
  std::string_view traffic;
  u32 width = 1;
};

/// How often a fast engine has taken each of its shortcuts. No result depends on these.
struct Shortcuts {
  /// Runs past the cycle up to which a thread was sure to be left alone, and those taken back.
  u64 speculations = 0;
  u64 rewinds = 0;
  /// Spins or replays that were credited and not run.
  u64 parkings = 0;
  /// Pieces of guest code that were translated, and times that the cache of them was full.
  u64 translations = 0;
  u64 cache_overflows = 0;

  Shortcuts& operator+=(const Shortcuts& more) {
    speculations += more.speculations;
    rewinds += more.rewinds;
    parkings += more.parkings;
    translations += more.translations;
    cache_overflows += more.cache_overflows;
    return *this;
  }
};

/// A guest thread that has started and not finished.
struct ThreadStatus {
  u32 id = 0;
  isa::Registers registers;
  std::string_view activity;  ///< such as "running" or "asleep"
  std::string place;          ///< such as "unit 3" or "node 3"
  /// The word that the hardware has the thread wait for.
  std::optional<Address> awaited;
  /// Where our runtime would keep its record of the thread.
  Address descriptor = 0;
  /// Its stack reaches from $sp up to here.
  Address stack_end = 0;
};

/// All that the rest of Hecaton knows of a simulated machine with a program in it.
class Machine {
public:
  Machine() = default;
  Machine(const Machine&) = delete;
  Machine& operator=(const Machine&) = delete;
  virtual ~Machine() = default;

  /// Set them before the run.
  [[nodiscard]] virtual Probes& probes() = 0;
  [[nodiscard]] virtual GuestMemory& memory() = 0;
  /// Where there are several chips, each has a memory of its own. `memory()` is the first's.
  [[nodiscard]] virtual GuestMemory& memory_of(u32 /*thread*/) { return memory(); }
  [[nodiscard]] virtual std::optional<u32> chip_of(u32 /*thread*/) const { return std::nullopt; }

  /// Runs to the end. Call it once.
  virtual Outcome run() = 0;

  [[nodiscard]] virtual Totals totals() const = 0;
  [[nodiscard]] virtual Counter counters() const = 0;
  [[nodiscard]] virtual std::vector<ThreadStatus> threads() const = 0;

  // For a debugger
  virtual void set_registers(u32 /*thread*/, const isa::Registers& /*registers*/) {}
  /// From now on the machine steps the instructions at these addresses, whatever shortcuts it
  /// takes. Call it only while it steps every instruction.
  virtual void set_breakpoints(const std::set<Address>& /*addresses*/) {}
  /// What the machine keeps beside an aligned word that is in its memory.
  [[nodiscard]] virtual std::string describe_word(u32 /*thread*/, Address /*word*/) const {
    return {};
  }
  [[nodiscard]] virtual std::string describe_queues() const {
    return "this machine has no scheduler\n";
  }

  [[nodiscard]] virtual std::vector<Grid> grids() const { return {}; }
  [[nodiscard]] virtual Shortcuts shortcuts() const { return {}; }
};

}  // namespace hecaton
