#include <cfenv>

#include "emulator/engine/random.hpp"
#include "isa/fast_float.hpp"
#include "tests/support/check.hpp"

namespace hecaton::test {
namespace {

namespace soft = isa::soft;
namespace fast = isa::fast;

/// Few significant bits make exact results and ties common.
template <class Float>
u64 operand(Random& random) {
  constexpr soft::Format format = fast::format<Float>;
  const u64 spread = random.below(4) == 0 ? 2 * format.bias() + 1 : 8;
  const u64 exponent = format.bias() - (spread / 2) + random.below(spread);
  const u64 fraction = random.next() << random.below(format.fraction_bits + 1);
  return (random.next() & format.sign()) | (exponent << format.fraction_bits) |
         (fraction & (format.hidden_bit() - 1));
}

template <class Float, class Operation>
soft::Result on_host(Operation operation, u64 a, u64 b) {
  const volatile auto x = fast::from_bits<Float>(a);
  const volatile auto y = fast::from_bits<Float>(b);
  std::feclearexcept(FE_ALL_EXCEPT);
  const volatile Float result = operation(+x, +y);
  const u32 flags = std::fetestexcept(FE_INEXACT) != 0 ? soft::flag::inexact : 0;
  return {std::isnan(result) ? fast::format<Float>.default_nan() : fast::to_bits<Float>(result),
          flags};
}

TEST_CASE_TEMPLATE("both ways to compute give the host's result and inexact flag", Float, float,
                   double) {
  constexpr soft::Format format = fast::format<Float>;
  Random random(3);
  u64 wrong = 0;
  u64 exact = 0;
  const auto compare = [&](soft::Result host, soft::Result quick, soft::Result slow) {
    const bool right = quick.bits == host.bits && slow.bits == host.bits &&
                       quick.flags == slow.flags &&
                       (slow.flags & soft::flag::inexact) == host.flags;
    wrong += right ? 0 : 1;
    exact += host.flags == 0 ? 1 : 0;
  };
  for (int round = 0; round < 300'000; ++round) {
    const u64 a = operand<Float>(random);
    const u64 b = operand<Float>(random);
    compare(on_host<Float>(std::plus<Float>(), a, b), fast::add<Float>({}, a, b),
            soft::add(format, {}, a, b));
    compare(on_host<Float>(std::multiplies<Float>(), a, b), fast::multiply<Float>({}, a, b),
            soft::multiply(format, {}, a, b));
    compare(on_host<Float>(std::divides<Float>(), a, b), fast::divide<Float>({}, a, b),
            soft::divide(format, {}, a, b));
    compare(on_host<Float>([](Float x, Float) { return std::sqrt(x); }, a, b),
            fast::square_root<Float>({}, a), soft::square_root(format, {}, a));
  }
  CHECK(wrong == 0);
  CHECK(exact > 100'000);
}

TEST_CASE("a NaN with its top fraction bit set is the one that signals") {
  const u64 one = soft::binary64.one();
  CHECK(soft::add(soft::binary64, {}, 0x7ff8'0000'0000'0000, one).flags == soft::flag::invalid);
  CHECK(soft::add(soft::binary64, {}, 0x7ff4'0000'0000'0000, one).flags == 0);
  CHECK(soft::divide(soft::binary64, {}, 0, 0).bits == 0x7ff7'ffff'ffff'ffff);
}

TEST_CASE("a result that rounds up to the least normal number underflows only if it was tiny") {
  const u64 least_normal = soft::binary32.hidden_bit();
  // (1 - 2^-24) * 2^-126 has 24 bits, so it stays below 2^-126 with an unbounded exponent.
  const soft::Result tiny = soft::multiply(soft::binary32, {}, least_normal, 0x3f7f'ffff);
  CHECK(tiny.bits == least_normal);
  CHECK(tiny.flags == (soft::flag::inexact | soft::flag::underflow));
  // (1 + 2^-23) * (1 - 2^-23) * 2^-126 is within 2^-46 of it, and rounds to it either way.
  const soft::Result close = soft::multiply(soft::binary32, {}, least_normal + 1, 0x3f7f'fffe);
  CHECK(close.bits == least_normal);
  CHECK(close.flags == soft::flag::inexact);
}

}  // namespace
}  // namespace hecaton::test
