// The subcommands. Each returns the exit status, and throws InputError.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "emulator/observe/trace.hpp"

namespace hecaton::cli {

constexpr int usage_status = 125;

struct RunOptions {
  std::optional<std::string> machine;
  std::vector<std::string> assignments;
  RunSettings settings;
  std::vector<std::string> directories;
  std::vector<std::string> variables;
  std::optional<std::string> stats;
  std::optional<std::string> histogram;
  std::optional<std::string> trace;
  std::optional<std::string> timeline;
  std::optional<std::string> profile;
  std::optional<std::string> report;
  observe::TraceFilter filter;
  std::optional<std::string> gdb;
  bool quiet = false;
  /// The program, then its arguments.
  std::vector<std::string> command;
};

struct AssembleOptions {
  std::optional<std::string> machine;
  std::string source;
  std::string output;
  std::vector<std::string> include_directories;
};

struct SweepOptions {
  std::string study;
  std::string out;
  u64 jobs = 0;
  bool quick = false;
  bool slurm = false;
};

int run(const RunOptions& options);
int run_sweep(const SweepOptions& options);
/// One point of a sweep, which `run` is given the words of.
int run_point(const std::string& name, const std::function<int(std::vector<std::string>)>& run);
/// Takes --machine out of `words`, and leaves the rest to the compiler.
int compile(std::vector<std::string> words);
int assemble(const AssembleOptions& options);
int disassemble(const std::string& file);
int show_machines(const std::optional<std::string>& machine);

}  // namespace hecaton::cli
