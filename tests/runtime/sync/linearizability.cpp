#include "tests/runtime/sync/linearizability.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace hecaton::test {
namespace {

using Shape = Specification::Shape;
using Contents = std::vector<long>;

bool precedes(const operation& first, const operation& second) {
  return first.returned < second.called;
}

/// False if the operation cannot have had its result on these contents.
bool replay(const operation& done, const Specification& specification, Contents& contents) {
  if (specification.shape == Shape::set) {
    const bool present = !contents.empty();
    if (done.kind != OPERATION_CONTAINS) {
      contents.assign(done.kind == OPERATION_PUT ? 1 : 0, done.value);
    }
    return (done.succeeded != 0) == (done.kind == OPERATION_PUT ? !present : present);
  }
  if (done.succeeded == 0) {
    return done.kind == OPERATION_PUT ? contents.size() >= specification.may_refuse_at
                                      : contents.empty();
  }
  if (done.kind == OPERATION_PUT) {
    contents.insert(specification.shape == Shape::queue ? contents.begin() : contents.end(),
                    done.value);
    return contents.size() <= specification.capacity;
  }
  if (contents.empty() || contents.back() != done.value) {
    return false;
  }
  contents.pop_back();
  return true;
}

bool has_an_order(History history, const Specification& specification) {
  using Configuration = std::pair<std::vector<bool>, Contents>;
  std::ranges::sort(history, {}, &operation::called);
  std::vector<Configuration> open = {{std::vector<bool>(history.size()), {}}};
  std::set<Configuration> seen;
  while (!open.empty()) {
    const Configuration from = std::move(open.back());
    open.pop_back();
    long deadline = std::numeric_limits<long>::max();
    for (std::size_t index = 0; index < history.size(); ++index) {
      if (from.first[index] || history[index].called > deadline) {
        continue;
      }
      deadline = std::min(deadline, history[index].returned);
      Configuration to = from;
      to.first[index] = true;
      if (replay(history[index], specification, to.second) && seen.insert(to).second) {
        open.push_back(std::move(to));
      }
    }
    if (deadline == std::numeric_limits<long>::max()) {
      return true;
    }
  }
  return false;
}

/// A value's time in the container.
struct Stay {
  operation put;
  operation take;
};

bool out_of_order(const Stay& early, const Stay& late, Shape shape) {
  return precedes(early.put, late.put) &&
         (shape == Shape::queue
              ? precedes(late.take, early.take)
              : precedes(late.put, early.take) && precedes(early.take, late.take));
}

/// `stays` are in order of the put's return.
bool never_empty_during(const operation& take, const std::vector<Stay>& stays) {
  long maybe_empty_at = take.called;
  for (const Stay& stay : stays) {
    if (stay.put.returned < maybe_empty_at) {
      maybe_empty_at = std::max(maybe_empty_at, stay.take.called);
    }
  }
  return maybe_empty_at > take.returned;
}

}  // namespace

bool is_linearizable(const History& history, const Specification& specification) {
  std::map<long, History> parts;
  for (const operation& done : history) {
    parts[specification.shape == Shape::set ? done.value : 0].push_back(done);
  }
  return std::ranges::all_of(
      parts, [&](const auto& part) { return has_an_order(part.second, specification); });
}

bool shows_no_violation(const History& history, Shape shape) {
  std::map<long, History> by_value;
  History found_empty;
  for (const operation& done : history) {
    (done.succeeded != 0 ? by_value[done.value] : found_empty).push_back(done);
  }
  std::vector<Stay> stays;
  for (auto& [value, pair] : by_value) {
    std::ranges::sort(pair, {}, &operation::kind);
    if (pair.size() != 2 || pair[0].kind == pair[1].kind || precedes(pair[1], pair[0])) {
      return false;
    }
    stays.push_back({pair[0], pair[1]});
  }
  std::ranges::sort(stays, {}, [](const Stay& stay) { return stay.put.returned; });
  const auto overtaken = [&](const Stay& early) {
    return std::ranges::any_of(stays,
                               [&](const Stay& late) { return out_of_order(early, late, shape); });
  };
  const auto wrongly_refused = [&](const operation& failed) {
    return failed.kind == OPERATION_PUT || never_empty_during(failed, stays);
  };
  return std::ranges::none_of(stays, overtaken) &&
         std::ranges::none_of(found_empty, wrongly_refused);
}

}  // namespace hecaton::test
