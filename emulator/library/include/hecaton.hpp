// Hecaton as a library: find_package(hecaton), and link hecaton::hecaton.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace hecaton {

/// One program on one simulated machine. Emulators share nothing, so each can have a host thread.
/// Whatever is wrong with a file, a key or a name is thrown as a std::exception that says so.
class __attribute__((visibility("default"))) Emulator {
public:
  /// Each field is like the option of `hecaton run`.
  struct Options {
    /// Empty for the one that the program was built for.
    std::string machine;
    /// Each is KEY=VALUE.
    std::vector<std::string> set;
    std::vector<std::string> arguments;
    bool functional = false;
    std::uint64_t seed = 0;
    std::optional<std::uint64_t> max_cycles;
    /// The guest's standard input.
    std::string input;
  };

  /// One that has retired.
  struct Instruction {
    std::uint64_t cycle = 0;
    std::uint32_t thread = 0;
    std::uint64_t pc = 0;
    /// Of an extension or of MIPS64, as in a histogram.
    std::string_view mnemonic;
    /// For a load, a store or an atomic.
    std::optional<std::uint64_t> address;
  };

  using Observer = std::function<void(const Instruction&)>;

  /// Of one thread.
  struct Registers {
    std::array<std::uint64_t, 32> general{};
    /// As bits.
    std::array<std::uint64_t, 32> floating_point{};
    std::uint64_t hi = 0;
    std::uint64_t lo = 0;
    /// Of its next instruction.
    std::uint64_t pc = 0;
  };

  /// Loads an executable.
  explicit Emulator(const std::string& program);
  Emulator(const std::string& program, const Options& options);
  Emulator(const Emulator&) = delete;
  Emulator& operator=(const Emulator&) = delete;
  ~Emulator();

  /// It hears of every instruction, in order of cycle, and changes no cycle. Add it before the run
  /// or between steps. In a run that steps, it is called on a host thread of the emulator's.
  /// If it throws, the run is over, and `step` and `run` throw the same from then on.
  void add_observer(Observer observer);

  /// Runs until at least this many more instructions have retired. False once the run has ended.
  bool step(std::uint64_t instructions = 1);

  /// Runs to the end, and returns the status that `hecaton run` would exit with. It is as fast as
  /// that unless there has been a step or an observer.
  int run();

  /// "cycles", "instructions" or "contention"; the same of a region, as in "regions.kernel.cycles";
  /// or a counter of the machine's parts as `--stats` names it, such as "threads.3.instructions".
  [[nodiscard]] std::uint64_t counter(const std::string& path) const;

  // These show the guest between steps, to an observer and after the end; `step(0)` goes to the
  // first instruction. As in a debugger, a plain load or store that has retired counts as done.

  /// The numbers of the threads that have started and not ended.
  [[nodiscard]] std::vector<std::uint32_t> threads() const;
  [[nodiscard]] Registers registers(std::uint32_t thread) const;
  /// Where there are several chips, this is the memory of `thread`'s.
  [[nodiscard]] std::vector<std::uint8_t> read(std::uint64_t address, std::size_t size,
                                               std::uint32_t thread = 0) const;
  /// Of a function or a static variable.
  [[nodiscard]] std::uint64_t address_of(const std::string& symbol) const;

  /// What the guest has written to its standard output and error so far.
  [[nodiscard]] const std::string& output() const;

  /// After the end: the fault, deadlock or limit as `hecaton run` explains it, or nothing.
  [[nodiscard]] std::string explanation() const;

private:
  class Implementation;
  std::unique_ptr<Implementation> implementation_;
};

}  // namespace hecaton
