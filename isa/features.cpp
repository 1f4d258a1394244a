#include "isa/features.hpp"

#include <algorithm>
#include <array>

namespace hecaton::isa {

std::optional<Features> feature_named(std::string_view name) {
  constexpr auto in_order_of_bit = std::to_array<std::string_view>(
      {"fpu", "special_registers", "sleep", "supervisor", "compare_and_swap", "atomics", "blocks",
       "ssb", "signal_bus", "exception_return", "presence"});
  static_assert(low_bits(in_order_of_bit.size()) == static_cast<u64>(Features::all));
  const auto* found = std::ranges::find(in_order_of_bit, name);
  if (found == in_order_of_bit.end()) {
    return std::nullopt;
  }
  return static_cast<Features>(1U << (found - in_order_of_bit.begin()));
}

}  // namespace hecaton::isa
