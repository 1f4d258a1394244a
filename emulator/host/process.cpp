#include "emulator/host/process.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "emulator/memory/bytes.hpp"
#include "emulator/memory/lazy_bytes.hpp"
#include "loader/input.hpp"

namespace hecaton::host {
namespace {

constexpr Result process_id = 1;

template <class Subject>
Result report_status(Files& files, const Subject& subject, const Call& call) {
  abi::Stat status;
  const Result result = files.status(subject, status);
  if (result == 0) {
    call.store_value(1, status);
  }
  return result;
}

}  // namespace

Process::Process(const Environment& environment, Console& console)
    : console_(&console),
      arguments_(environment.arguments),
      files_(console, Sandbox(environment.working_directory, environment.directories)) {}

std::vector<u8> Process::argument_block(Address address) const {
  constexpr std::size_t terminators = 4;  // of the arguments, the environment, and two of auxv
  std::vector<u8> block((1 + arguments_.size() + terminators) * sizeof(u64));
  store_as<u64>(block.data(), arguments_.size());
  for (std::size_t index = 0; index < arguments_.size(); ++index) {
    store_as<u64>(&block[(1 + index) * sizeof(u64)], address + block.size());
    block.insert(block.end(), arguments_[index].begin(), arguments_[index].end());
    block.push_back(0);
  }
  return block;
}

void Process::start(Address heap_begin, Address heap_end, u64 clock_hz) {
  heap_begin_ = heap_begin;
  heap_end_ = heap_end;
  break_ = heap_begin;
  clock_hz_ = clock_hz;
}

std::optional<Outcome> Process::serve(const Call& call) {
  try {
    const Result result = dispatch(call);
    // These two come from the user at the terminal or the shell, and are not the guest's to handle.
    if (result == -EINTR || result == -EPIPE) {
      return Outcome::interrupted(result == -EINTR ? Signal::interrupt : Signal::broken_pipe);
    }
    call.finish(result);
  } catch (const CallFailure& failure) {
    call.finish(-failure.error());
  }
  return outcome_;
}

Result Process::dispatch(const Call& call) {
  using enum abi::Call;
  const u64 first = call.argument(0);
  switch (static_cast<abi::Call>(std::min<u64>(call.number(), std::numeric_limits<u16>::max()))) {
    case read:
      return read_file(call);
    case write:
      return write_file(call);
    case open:
      return files_.open(call.text(0), call.argument(1), call.argument(2));
    case close:
      return files_.close(first);
    case stat:
      return report_status(files_, call.text(0), call);
    case fstat:
      return report_status(files_, first, call);
    case lseek:
      return files_.seek(first, call.signed_argument(1), call.argument(2));
    case ftruncate:
      return files_.truncate(first, call.signed_argument(1));
    case access:
      return files_.access(call.text(0), call.argument(1));
    case rename:
      return files_.rename(call.text(0), call.text(1));
    case mkdir:
      return files_.make_directory(call.text(0), call.argument(1));
    case rmdir:
      return files_.remove_directory(call.text(0));
    case unlink:
      return files_.unlink(call.text(0));
    case brk:
      return move_break(first);
    case getpid:
      return process_id;
    case kill:
      return send_signal(call);
    case exit:
    case exit_group:
      outcome_ = Outcome::exited(first);
      return 0;
    case clock_gettime:
      return tell_time(call);
    case region_begin:
      return mark_region(call, true);
    case region_end:
      return mark_region(call, false);
  }
  warn_once(fmt::format("system call {} is not supported", call.number()));
  return -ENOSYS;
}

Result Process::read_file(const Call& call) {
  constexpr u64 most_at_once = u64{256} << 20;
  const u64 size = std::min(call.argument(2), most_at_once);
  call.require_writable(1, size);
  const LazyBytes buffer(size);
  const Result count = files_.read(call.argument(0), {buffer.data(), size});
  call.store(1, {buffer.data(), static_cast<std::size_t>(std::max<Result>(count, 0))});
  return count;
}

Result Process::write_file(const Call& call) {
  return files_.write(call.argument(0), call.bytes(1, call.argument(2)));
}

Result Process::move_break(Address wanted) {
  if (wanted >= heap_begin_ && wanted <= heap_end_) {
    break_ = wanted;
  }
  return static_cast<Result>(break_);
}

Result Process::send_signal(const Call& call) {
  if (call.signed_argument(0) > process_id) {
    return -ESRCH;
  }
  if (const int number = abi::fatal_signal(call.argument(1)); number != 0) {
    const auto signal = static_cast<Signal>(number);
    const std::string cause = signal == Signal::abort ? "abort" : fmt::format("signal {}", number);
    outcome_ = Outcome::killed(signal, {call.thread, cause, call.registers->pc.current});
  }
  return 0;
}

/// Every clock reads simulated time, from 0 at the start of the run.
Result Process::tell_time(const Call& call) const {
  constexpr u128 nanoseconds_per_second = 1'000'000'000;
  const Cycle cycles = call.now.cycles;
  const auto rest = static_cast<u64>(cycles % clock_hz_ * nanoseconds_per_second / clock_hz_);
  call.store_value(1, abi::Timespec{cycles / clock_hz_, rest});
  return 0;
}

Result Process::mark_region(const Call& call, bool begins) {
  const std::string name = printable(call.text(0));
  if (begins ? regions_.begin(name, call.now) : regions_.end(name, call.now)) {
    return 0;
  }
  warn_once(begins ? fmt::format("only the first {} regions are counted", Regions::most)
                   : fmt::format("region '{}' was ended while it was not open", name));
  return -EINVAL;
}

void Process::warn_once(const std::string& message) {
  constexpr std::size_t most_warnings = 32;
  if (warnings_.size() < most_warnings && warnings_.insert(message).second) {
    console_->warn(message);
  }
}

}  // namespace hecaton::host
