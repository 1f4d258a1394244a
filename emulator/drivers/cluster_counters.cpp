// The chips' statistics and threads, as those of one machine.
#include <fmt/format.h>

#include "emulator/drivers/cluster.hpp"

namespace hecaton {

Totals Cluster::totals() const {
  Totals sum{.cycles = now_};
  for (u32 number = 0; number < chips_.size(); ++number) {
    const Totals part = chips_[number]->totals();
    sum.instructions += part.instructions;
    sum.contention += part.contention + interconnect_->contention(number);
  }
  return sum;
}

Counter Cluster::counters() const {
  Counter all = chips_.front()->counters();
  Counter each = Counter::list("chips", "one entry per chip: x counts fastest, then y", {});
  for (u32 number = 0; number < chips_.size(); ++number) {
    if (number > 0) {
      all.merge(chips_[number]->counters());
    }
    const Totals totals = chips_[number]->totals();
    each.children.push_back(
        Counter::item({Counter::number("instructions", totals.instructions, "instructions retired"),
                       Counter::number("contention", totals.contention, "inside the chip")}));
    each.children.back().add(interconnect_->counters(number));
  }
  all.children.push_back(std::move(each));
  return all;
}

Shortcuts Cluster::shortcuts() const {
  Shortcuts sum;
  for (const auto& chip : chips_) {
    sum += chip->shortcuts();
  }
  return sum += translators_.shortcuts();
}

std::vector<ThreadStatus> Cluster::threads() const {
  std::vector<ThreadStatus> all;
  for (u32 number = 0; number < chips_.size(); ++number) {
    for (ThreadStatus& thread : chips_[number]->threads()) {
      thread.id += number * threads_per_chip_;
      thread.place = fmt::format("chip {}, {}", number, thread.place);
      all.push_back(std::move(thread));
    }
  }
  return all;
}

std::vector<Grid> Cluster::grids() const {
  std::vector<Grid> all = chips_.front()->grids();
  all.insert(all.begin(), interconnect_->grid());
  return all;
}

}  // namespace hecaton
