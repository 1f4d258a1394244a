// Building and running guests inside the test process.
#pragma once

#include <string>
#include <vector>

#include "emulator/host/string_console.hpp"
#include "emulator/simulation.hpp"

namespace hecaton::test {

struct Setup {
  std::vector<std::string> assignments;
  RunSettings settings{.max_cycles = 2'000'000'000};
  std::vector<std::string> arguments;
  std::string input;
};

struct Ran : RunResult {
  std::string output;       ///< both streams, and warnings
  std::string explanation;  ///< of the outcome
  Shortcuts shortcuts;

  [[nodiscard]] u64 counter(std::string_view path) const { return counters.at(path).value; }
};

Description describe(const std::vector<std::string>& assignments = {},
                     const std::string& machine = "c64");

inline isa::Features features_of(std::string_view machine) {
  return machine_type(machine, "test").features;
}

/// Compiles C with -O2, as the file guest.c.
loader::Program compile_c(std::string_view source, const std::vector<std::string>& flags = {},
                          const std::string& machine = "c64");

/// Links assembly with no runtime. It begins at its first line, and fills its own delay slots.
loader::Program link_assembly(const std::string& source, const std::string& machine = "c64");

/// One of the programs that the build compiles from tests/**/guests/. A name such as
/// "locks.mamba" chooses another machine than c64.
loader::Program built_guest(const std::string& name);

/// Runs on the machine that the program was built for.
Ran run(const loader::Program& program, const Setup& setup = {});

/// Runs a CASE of a built guest, timed and functional, with no seed and with `seeds` others, and
/// checks that it passes each time.
void passes(const std::string& guest, const std::vector<std::string>& arguments, u64 seeds = 1,
            const std::vector<std::string>& assignments = {});

}  // namespace hecaton::test
