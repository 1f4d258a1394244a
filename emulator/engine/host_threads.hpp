#pragma once

#include <atomic>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

#include "isa/integers.hpp"

namespace hecaton {

/// A team of host threads for many short rounds of independent jobs. The caller is one of them.
class HostThreads {
public:
  /// 0 asks for as many as the host can run.
  explicit HostThreads(u32 size);
  HostThreads(const HostThreads&) = delete;
  HostThreads& operator=(const HostThreads&) = delete;
  ~HostThreads();

  static u32 available();

  /// Calls `job` with each number below `count`, and returns when all have. Passes on an exception.
  void run(u32 count, const std::function<void(u32)>& job);

private:
  void serve(u32 member);
  void work(u32 member);

  u32 size_;
  u32 count_ = 0;
  const std::function<void(u32)>* job_ = nullptr;
  /// For each job, the last round in which it was taken.
  std::vector<std::atomic<u32>> taken_;
  std::atomic<u32> round_ = 0;
  std::atomic<u32> finished_ = 0;
  std::mutex failure_mutex_;
  std::exception_ptr failure_;
  std::vector<std::jthread> helpers_;
};

}  // namespace hecaton
