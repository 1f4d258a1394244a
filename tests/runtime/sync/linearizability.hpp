#pragma once

#include <cstddef>
#include <limits>
#include <vector>

#include "tests/runtime/sync/history.h"

namespace hecaton::test {

using History = std::vector<operation>;

struct Specification {
  enum class Shape : char { queue, stack, set };

  Shape shape = Shape::queue;
  std::size_t capacity = std::numeric_limits<std::size_t>::max();
  /// A put may fail once the container holds this many.
  std::size_t may_refuse_at = capacity;
};

/// Searches for an order, after Wing and Gong. Sets are split by value, and so can be large.
bool is_linearizable(const History& history, const Specification& specification);

/// For queues and stacks with too many threads to search, whose values are distinct and all taken.
/// For a queue these are all the ways to go wrong (Henzinger, Sezgin and Vafeiadis,
/// "Aspect-Oriented Linearizability Proofs"); for a stack they are those that involve two values.
bool shows_no_violation(const History& history, Specification::Shape shape);

}  // namespace hecaton::test
