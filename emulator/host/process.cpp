#include "emulator/host/process.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "emulator/host/file_calls.hpp"
#include "loader/input.hpp"

namespace hecaton::host {
namespace {

constexpr Result process_id = 1;
constexpr Result user_id = 1000;

abi::SystemName system_name() {
  constexpr std::array<std::string_view, 6> parts = {"Linux", "hecaton", "6.1.0",
                                                     "1",     "mips64",  ""};
  abi::SystemName name{};
  for (std::size_t index = 0; index < parts.size(); ++index) {
    std::ranges::copy(parts.at(index), name.at(index).begin());
  }
  return name;
}

}  // namespace

Process::Process(const Environment& environment, Console& console)
    : environment_(environment),
      files_(console, Sandbox(environment.working_directory, environment.directories)) {}

void Process::start(const Layout& layout) {
  layout_ = layout;
  breaks_.resize(layout.chips, layout.heap_begin);
}

void Process::host_linux(Processors& processors, Address base, u64 size, u8* host) {
  mappings_.emplace(base, size, host);
  threads_.emplace(processors, Clock{layout_.clock_hz});
}

std::optional<Outcome> Process::serve(const Call& call) {
  try {
    const Result result = dispatch(call);
    // These two come from the user at the terminal or the shell, and are not the guest's to handle.
    if (result == -EINTR || result == -EPIPE) {
      return Outcome::interrupted(result == -EINTR ? Signal::interrupt : Signal::broken_pipe);
    }
    set_result(*call.registers, result);
  } catch (const CallFailure& failure) {
    set_result(*call.registers, -failure.error());
  }
  return outcome_;
}

Result Process::dispatch(const Call& call) {
  // The C library closes the standard streams as it ends, and other chips still need them.
  if (layout_.chips > 1 && call.name() == abi::Call::close && call.argument(0) <= 2) {
    return 0;
  }
  std::optional<Result> result = threads_ ? threads_->serve(call) : std::nullopt;
  result = result || !mappings_ ? result : mappings_->serve(call, *outside_);
  result = result ? result : serve_file_call(call, *outside_);
  result = result ? result : Clock{layout_.clock_hz}.serve(call);
  result = result ? result : serve_process_call(call);
  result = result ? result : describe_system(call);
  if (!result) {
    warn_once(fmt::format("system call {} is not supported", call.number()));
  }
  return result.value_or(-ENOSYS);
}

std::optional<Result> Process::serve_process_call(const Call& call) {
  switch (call.name()) {
    case abi::Call::brk:
      return move_break(call);
    case abi::Call::exit:
    case abi::Call::exit_group:
    case abi::Call::exit_all_chips:
      exit(call);
      return 0;
    case abi::Call::rt_sigaction:
      return set_signal_action(call);
    case abi::Call::rt_sigprocmask:
      call.store_unless_null(call.argument(2), std::array<u8, abi::signal_set_bytes>{});
      return 0;
    case abi::Call::kill:
      return call.signed_argument(0) > process_id ? -ESRCH : send_signal(call, call.argument(1));
    case abi::Call::tkill:
      return send_signal(call, call.argument(1));
    case abi::Call::tgkill:
      return send_signal(call, call.argument(2));
    case abi::Call::region_begin:
      return mark_region(call, true);
    case abi::Call::region_end:
      return mark_region(call, false);
    // The C library tries these, and does without them.
    case abi::Call::rseq:
    case abi::Call::clone3:
    case abi::Call::sigaltstack:
      return -ENOSYS;
    default:
      return std::nullopt;
  }
}

std::optional<Result> Process::describe_system(const Call& call) {
  const auto limit = [&](u64 resource) {
    u64 value = resource == abi::limit_stack ? layout_.stack_size : ~u64{0};
    value = resource == abi::limit_files ? Files::most_descriptors : value;
    return std::array{value, value};
  };
  const u64 memory = layout_.heap_end - layout_.heap_begin;
  switch (call.name()) {
    case abi::Call::getpid:
      return process_id;
    case abi::Call::getppid:
      return 0;
    case abi::Call::getuid:
    case abi::Call::geteuid:
    case abi::Call::getgid:
    case abi::Call::getegid:
      return user_id;
    case abi::Call::umask:
      return 022;
    case abi::Call::uname:
      call.store(call.argument(0), system_name());
      return 0;
    case abi::Call::sysinfo:
      call.store(call.argument(0),
                 abi::SystemInformation{.total_memory = memory, .free_memory = memory});
      return 0;
    case abi::Call::getrlimit:
      call.store(call.argument(1), limit(call.argument(0)));
      return 0;
    case abi::Call::prlimit64:
      call.store_unless_null(call.argument(3), limit(call.argument(1)));
      return call.argument(2) == 0 ? 0 : -EPERM;
    case abi::Call::getrandom: {
      std::string bytes(std::min(call.argument(1), abi::page_bytes), '\0');
      std::ranges::generate(bytes, [this] { return static_cast<char>(random_.next()); });
      call.store_text(call.argument(0), bytes);
      return static_cast<Result>(bytes.size());
    }
    default:
      return std::nullopt;
  }
}

/// A chip that exits with status 0 leaves the others running.
void Process::exit(const Call& call) {
  if (call.name() == abi::Call::exit && threads_ && threads_->end(call)) {
    return;
  }
  finished_chips_.insert(call.chip);
  const Outcome outcome = Outcome::exited(call.argument(0));
  if (call.name() != abi::Call::exit_group || outcome.status != 0 ||
      finished_chips_.size() >= layout_.chips) {
    outcome_ = outcome;
  }
}

/// What is given back must be zero when it is taken again.
Result Process::move_break(const Call& call) {
  const Address wanted = call.argument(0);
  Address& end = breaks_.at(call.chip);
  if (wanted >= layout_.heap_begin && wanted <= layout_.heap_end) {
    for (Address at = wanted; at < end && mappings_; at += abi::page_bytes) {
      call.store_text(at, std::string(std::min(end - at, abi::page_bytes), '\0'));
    }
    end = wanted;
  }
  return static_cast<Result>(end);
}

Result Process::set_signal_action(const Call& call) {
  const u64 number = call.argument(0);
  if (number == 0 || number > abi::signal_count) {
    return -EINVAL;
  }
  const abi::SignalAction old = signal_actions_[number];
  if (call.argument(1) != 0) {
    signal_actions_[number] = call.load<abi::SignalAction>(call.argument(1));
  }
  call.store_unless_null(call.argument(2), old);
  return 0;
}

Result Process::send_signal(const Call& call, u64 number) {
  if (number > abi::signal_count) {
    return -EINVAL;
  }
  const Address handler = signal_actions_[number].handler;
  const auto signal = static_cast<Signal>(abi::fatal_signal(number));
  if (handler > abi::ignore_signal && signal != Signal::abort) {
    warn_once(fmt::format("signal {} has a handler, but handlers are never run", number));
  }
  if (abi::fatal_signal(number) != 0 && handler != abi::ignore_signal) {
    const std::string cause =
        signal == Signal::abort ? "abort" : fmt::format("signal {}", static_cast<int>(signal));
    outcome_ = Outcome::killed(signal, {call.thread, cause, call.registers->pc.current});
  }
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
    outside_->serve({.kind = Errand::Kind::warn, .bytes = message});
  }
}

}  // namespace hecaton::host
