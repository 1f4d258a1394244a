// The chips' statistics and threads, as those of one machine.
#include <fmt/format.h>

#include "emulator/drivers/cluster.hpp"

namespace hecaton::c64 {
namespace {

/// Adds each counter to its like, but strings the threads together.
void accumulate(Counter& sum, Counter&& part) {
  if (part.name == "threads") {
    std::ranges::move(part.children, std::back_inserter(sum.children));
    return;
  }
  sum.value =
      part.name.starts_with("peak") ? std::max(sum.value, part.value) : sum.value + part.value;
  for (std::size_t index = 0; index < part.children.size(); ++index) {
    accumulate(sum.children[index], std::move(part.children[index]));
  }
}

}  // namespace

Totals Cluster::totals() const {
  Totals sum{.cycles = now_};
  for (const auto& chip : chips_) {
    const Totals part = chip->totals();
    sum.instructions += part.instructions;
    sum.contention += part.contention + chip->chip().a_switch().links().contention();
  }
  return sum;
}

Counter Cluster::counters() const {
  Counter all = chips_.front()->counters();
  Counter each = Counter::list("chips", "one entry per chip: x counts fastest, then y", {});
  for (const auto& chip : chips_) {
    if (chip != chips_.front()) {
      accumulate(all, chip->counters());
    }
    const Totals totals = chip->totals();
    each.children.push_back(
        Counter::item({Counter::number("instructions", totals.instructions, "instructions retired"),
                       Counter::number("contention", totals.contention, "inside the chip")}));
    std::ranges::move(chip->chip().a_switch().links().counters(),
                      std::back_inserter(each.children.back().children));
  }
  all.children.push_back(std::move(each));
  return all;
}

std::vector<ThreadStatus> Cluster::threads() const {
  std::vector<ThreadStatus> all;
  for (u32 number = 0; number < chips_.size(); ++number) {
    for (ThreadStatus& thread : chips_[number]->threads()) {
      thread.id += number * units_;
      thread.place = fmt::format("chip {}, {}", number, thread.place);
      all.push_back(std::move(thread));
    }
  }
  return all;
}

std::vector<Grid> Cluster::grids() const {
  std::vector<Grid> all = chips_.front()->grids();
  all.insert(all.begin(), {"chips", "chip", "parcels", width_});
  return all;
}

}  // namespace hecaton::c64
