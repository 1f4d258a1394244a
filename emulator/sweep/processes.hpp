#pragma once

#include <atomic>
#include <functional>

#include "emulator/sweep/study.hpp"

namespace hecaton::sweep {

/// A program to start, with no shell between.
struct Job {
  Words command;
  /// Takes its standard output and error.
  std::filesystem::path log = "/dev/null";
  std::filesystem::path directory = ".";
};

/// What a sweep's steps need of whoever started it.
struct Workshop {
  std::filesystem::path hecaton;
  std::filesystem::path out;
  std::size_t jobs = 1;
  const std::atomic<bool>* interrupted = nullptr;
  /// Told how many of how many points are done.
  std::function<void(std::size_t, std::size_t)> progress;
};

/// Runs `workshop.jobs` at a time, and tells `ended` of each with its exit status. An interruption
/// ends those that are running, and starts no more.
void run_jobs(const std::vector<Job>& jobs, const Workshop& workshop,
              const std::function<void(std::size_t job, int status)>& ended);

}  // namespace hecaton::sweep
