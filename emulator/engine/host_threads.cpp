#include "emulator/engine/host_threads.hpp"

#include <llvm/Support/Threading.h>

#include <utility>

namespace hecaton {
namespace {

/// A round is shorter than a sleep in the host's kernel, so it pays to look for a while first.
void await_change(const std::atomic<u32>& word, u32 seen) {
  constexpr int patience = 500;
  for (int look = 0; look < patience && word == seen; ++look) {
    std::this_thread::yield();
  }
  word.wait(seen);
}

}  // namespace

u32 HostThreads::available() {
  return llvm::hardware_concurrency().compute_thread_count();
}

HostThreads::HostThreads(u32 size) : size_(size != 0 ? size : available()) {
  for (u32 member = 1; member < size_; ++member) {
    helpers_.emplace_back([this, member] { serve(member); });
  }
}

HostThreads::~HostThreads() {
  job_ = nullptr;
  ++round_;
  round_.notify_all();
}

void HostThreads::run(u32 count, const std::function<void(u32)>& job) {
  if (taken_.size() < count) {
    taken_ = std::vector<std::atomic<u32>>(count);
  }
  count_ = count;
  job_ = &job;
  finished_ = 0;
  ++round_;
  round_.notify_all();
  work(0);
  for (u32 seen = finished_; seen < helpers_.size(); seen = finished_) {
    await_change(finished_, seen);
  }
  if (failure_) {
    std::rethrow_exception(std::exchange(failure_, nullptr));
  }
}

void HostThreads::serve(u32 member) {
  for (u32 seen = 0;; ++seen) {
    await_change(round_, seen);
    if (job_ == nullptr) {
      return;
    }
    work(member);
    ++finished_;
    finished_.notify_one();
  }
}

/// Each begins with a share of its own, which is likely to be in its cache, and then helps.
void HostThreads::work(u32 member) {
  const u32 round = round_;
  try {
    for (u32 step = 0; step < count_; ++step) {
      const auto index = static_cast<u32>(((u64{member} * count_ / size_) + step) % count_);
      if (taken_[index].exchange(round) != round) {
        (*job_)(index);
      }
    }
  } catch (...) {
    const std::scoped_lock lock(failure_mutex_);
    failure_ = std::current_exception();
  }
}

}  // namespace hecaton
