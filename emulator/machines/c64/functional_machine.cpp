#include "emulator/machines/c64/functional_machine.hpp"

namespace hecaton::c64 {

Counter FunctionalMachine::counters() const {
  std::vector<Counter> units;
  units.reserve(chip_.config().units());
  for (u32 id = 0; id < chip_.config().units(); ++id) {
    units.push_back(Counter::item(
        {Counter::number("instructions", chip_.unit(id).instructions, "instructions retired")}));
  }
  return Counter::item({chip_.ssb().counters(),
                        Counter::list("threads", "one entry per thread unit", std::move(units))});
}

}  // namespace hecaton::c64
