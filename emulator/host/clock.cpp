#include "emulator/host/clock.hpp"

#include <algorithm>

namespace hecaton::host {
namespace {

constexpr u64 nanoseconds = 1'000'000'000;
constexpr u64 microseconds = 1'000'000;

}  // namespace

std::optional<Result> Clock::serve(const Call& call) const {
  using enum abi::Call;
  const auto in_parts = [&](Cycle cycles, u64 per_second) {
    return abi::Timespec{static_cast<i64>(cycles / hz),
                         static_cast<i64>(u128{cycles % hz} * per_second / hz)};
  };
  const Cycle now = call.now.cycles;
  const auto ticks = static_cast<u64>(u128{now} * abi::ticks_per_second / hz % end_of_time);
  switch (call.name()) {
    case clock_gettime:
      call.store(call.argument(1), in_parts(now, nanoseconds));
      return 0;
    case clock_getres:
      call.store_unless_null(call.argument(1),
                             hz < nanoseconds ? in_parts(1, nanoseconds) : abi::Timespec{0, 1});
      return 0;
    case gettimeofday:
      call.store_unless_null(call.argument(0), in_parts(now, microseconds));
      return 0;
    case times:
      call.store_unless_null(call.argument(0), std::array<u64, 4>{ticks});
      return static_cast<Result>(ticks);
    case getrusage:
      call.store_text(call.argument(1), std::string(abi::usage_bytes, '\0'));
      call.store(call.argument(1), in_parts(now, microseconds));
      return 0;
    default:
      return std::nullopt;
  }
}

Cycle Clock::deadline(const Call& call, Address address, Cycle start) const {
  if (address == 0) {
    return never;
  }
  const auto time = call.load<abi::Timespec>(address);
  if (time.seconds < 0 || static_cast<u64>(time.nanoseconds) >= nanoseconds) {
    throw CallFailure(EINVAL);
  }
  const u128 cycles =
      (static_cast<u128>(time.seconds) * hz) +
      (((static_cast<u128>(time.nanoseconds) * hz) + nanoseconds - 1) / nanoseconds);
  return static_cast<Cycle>(std::min<u128>(start + cycles, end_of_time));
}

}  // namespace hecaton::host
