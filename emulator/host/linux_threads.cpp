#include "emulator/host/linux_threads.hpp"

#include <algorithm>

namespace hecaton::host {
namespace {

constexpr u32 any_bit = ~u32{0};

}  // namespace

std::optional<Result> LinuxThreads::serve(const Call& call) {
  // A thread that calls is no longer waiting: it has timed out.
  std::erase_if(waiters_, [&](const Waiter& waiter) { return waiter.thread == call.thread; });
  switch (call.name()) {
    case abi::Call::clone:
      return clone(call);
    case abi::Call::futex:
      return futex(call);
    case abi::Call::set_tid_address:
      threads_[call.thread] = call.argument(0);
      return call.thread + 1;
    case abi::Call::gettid:
      return call.thread + 1;
    case abi::Call::set_thread_area:
      call.registers->thread_pointer = call.argument(0);
      return 0;
    case abi::Call::nanosleep:
      return sleep(call, call.argument(0), /*absolute=*/false);
    case abi::Call::clock_nanosleep:
      return sleep(call, call.argument(2), (call.argument(1) & abi::absolute_time) != 0);
    case abi::Call::sched_getaffinity:
      return tell_affinity(call);
    case abi::Call::getcpu:
      call.store_unless_null(call.argument(0), call.thread);
      call.store_unless_null(call.argument(1), u32{0});
      return 0;
    // Each thread has a processor to itself, and keeps it.
    case abi::Call::sched_setaffinity:
    case abi::Call::sched_yield:
    case abi::Call::set_robust_list:
      return 0;
    default:
      return std::nullopt;
  }
}

Result LinuxThreads::clone(const Call& call) {
  const u64 flags = call.argument(0);
  if ((flags & abi::clone_thread) == 0) {
    return -EPERM;
  }
  const auto given = [&](u64 flag, unsigned position) {
    return (flags & flag) != 0 ? call.argument(position) : 0;
  };
  isa::Registers child = *call.registers;
  child.pc.advance();
  child[isa::reg::sp] = call.argument(1);
  child.thread_pointer = (flags & abi::clone_tls) != 0 ? call.argument(3) : child.thread_pointer;
  set_result(child, 0);
  const std::optional<u32> thread = processors_->spawn(child);
  if (!thread) {
    return -EAGAIN;
  }
  threads_[*thread] = given(abi::clone_clear_at_exit, 4);
  call.store_unless_null(given(abi::clone_tell_parent, 2), *thread + 1);
  call.store_unless_null(given(abi::clone_tell_child, 4), *thread + 1);
  return *thread + 1;
}

bool LinuxThreads::end(const Call& call) {
  const Address word = threads_[call.thread];
  threads_.erase(call.thread);
  if (word != 0 && call.memory->writable(word, sizeof(u32))) {
    call.store(word, u32{0});
    wake(word, any_bit, 1, call.now.cycles);
  }
  if (!threads_.empty()) {
    processors_->stop(call.thread);
  }
  return !threads_.empty();
}

Result LinuxThreads::futex(const Call& call) {
  const Address word = call.argument(0);
  const u64 operation = static_cast<u32>(call.argument(1)) & ~abi::futex_options;
  const bool with_bits = operation == abi::futex_wait_bits || operation == abi::futex_wake_bits;
  const u32 bits = with_bits ? static_cast<u32>(call.argument(5)) : any_bit;
  if (word % sizeof(u32) != 0 || bits == 0) {
    return -EINVAL;
  }
  if (operation == abi::futex_wake || operation == abi::futex_wake_bits) {
    return wake(word, bits, static_cast<i32>(call.argument(2)), call.now.cycles);
  }
  if (operation != abi::futex_wait && operation != abi::futex_wait_bits) {
    return -ENOSYS;
  }
  const Cycle deadline = clock_.deadline(call, call.argument(3), with_bits ? 0 : call.now.cycles);
  if (call.load<u32>(word) != static_cast<u32>(call.argument(2))) {
    return -EAGAIN;
  }
  waiters_.push_back({call.thread, word, bits, deadline});
  processors_->suspend(call.thread, deadline);
  return -ETIMEDOUT;
}

Result LinuxThreads::wake(Address word, u32 bits, i64 most, Cycle now) {
  Result woken = 0;
  std::erase_if(waiters_, [&](const Waiter& waiter) {
    const bool wakes =
        woken < most && waiter.word == word && (waiter.bits & bits) != 0 && waiter.deadline > now;
    if (wakes) {
      processors_->resume(waiter.thread);
      ++woken;
    }
    return wakes;
  });
  return woken;
}

std::optional<Address> LinuxThreads::awaited_by(u32 thread) const {
  const auto waiter = std::ranges::find(waiters_, thread, &Waiter::thread);
  return waiter != waiters_.end() ? std::optional(waiter->word) : std::nullopt;
}

Result LinuxThreads::sleep(const Call& call, Address time, bool absolute) {
  if (time == 0) {
    return -EFAULT;
  }
  processors_->suspend(call.thread, clock_.deadline(call, time, absolute ? 0 : call.now.cycles));
  return 0;
}

Result LinuxThreads::tell_affinity(const Call& call) const {
  const u32 count = processors_->processor_count();
  std::string mask(align_up(count, 64) / 8, '\0');
  for (u32 first = 0; first < count; first += 8) {
    mask[first / 8] = static_cast<char>(low_bits(std::min(count - first, 8U)));
  }
  if (call.argument(1) < mask.size()) {
    return -EINVAL;
  }
  call.store_text(call.argument(2), mask);
  return static_cast<Result>(mask.size());
}

}  // namespace hecaton::host
