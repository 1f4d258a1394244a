#include "emulator/engine/timing_wheel.hpp"

#include <algorithm>

#include "emulator/engine/random.hpp"
#include "tests/support/check.hpp"

namespace hecaton::test {
namespace {

TEST_CASE("the timing wheel takes members when a plain list of times would") {
  constexpr u32 members = 150;
  Random random(6);
  TimingWheel wheel(members);
  std::vector<Cycle> due(members, never);
  Cycle now = 0;
  for (int round = 0; round < 20'000; ++round) {
    for (u64 changes = 1 + random.below(2); changes > 0; --changes) {
      const auto member = static_cast<u32>(random.below(members));
      due[member] = changes == 2 ? never : now + 1 + random.below(u64{1} << random.below(14));
      wheel.schedule(member, due[member]);
    }
    now = std::ranges::min(due);
    REQUIRE(wheel.next() == now);
    wheel.advance(now);
    wheel.take([&](u32 member) {
      REQUIRE(std::ranges::find(due, now) - due.begin() == member);
      due[member] = never;
    });
    REQUIRE(std::ranges::count(due, now) == 0);
  }
}

}  // namespace
}  // namespace hecaton::test
