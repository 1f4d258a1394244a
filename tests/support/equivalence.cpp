#include "tests/support/equivalence.hpp"

#include <fmt/ranges.h>

#include "tests/support/check.hpp"

namespace hecaton::test {
namespace {

void add_counters(Facts& facts, const Counter& counter, const std::string& path) {
  facts.emplace_back(path, std::to_string(counter.value));
  for (std::size_t index = 0; index < counter.children.size(); ++index) {
    const Counter& child = counter.children[index];
    add_counters(
        facts, child,
        fmt::format("{}.{}", path, child.name.empty() ? std::to_string(index) : child.name));
  }
}

std::string text_of(const Totals& totals) {
  return fmt::format("{} {} {}", totals.cycles, totals.instructions, totals.contention);
}

}  // namespace

Facts run_for_facts(Machine& machine, const host::Process& process,
                    const host::StringConsole& console, bool counts_mix) {
  ThreadMixes mixes;
  machine.probes().mixes = counts_mix ? &mixes : nullptr;
  const Outcome outcome = machine.run();
  machine.probes().mixes = nullptr;
  Facts facts = {{"outcome", std::string(name_of(outcome.kind))},
                 {"status", std::to_string(outcome.status)},
                 {"note", outcome.fault.value_or(Fault{}).note},
                 {"totals", text_of(machine.totals())},
                 {"output", console.output}};
  for (const Region& region : process.regions().all(machine.totals())) {
    facts.emplace_back("region", text_of(region.totals));
  }
  for (const auto& [thread, mix] : mixes.all()) {
    if (std::ranges::max(mix) > 0) {
      facts.emplace_back(fmt::format("mix of {}", thread), fmt::format("{}", mix));
    }
  }
  add_counters(facts, machine.counters(), "");
  for (const ThreadStatus& thread : machine.threads()) {
    const isa::Registers& registers = thread.registers;
    facts.emplace_back(fmt::format("thread {}", thread.id),
                       fmt::format("{} {:x} {:x} {:x} {::x}", thread.activity, registers.pc.current,
                                   registers.pc.next, registers.fcsr,
                                   std::span(registers.values).first(isa::reg::sink)));
  }
  return facts;
}

std::string require_same(const Facts& plain, const Facts& fast) {
  const auto differing = std::ranges::mismatch(plain, fast);
  if (differing.in1 != plain.end() && differing.in2 != fast.end()) {
    FAIL(differing.in1->first, ": plain ", differing.in1->second, ", fast ", differing.in2->second);
  }
  REQUIRE(plain.size() == fast.size());
  return plain.front().second;
}

}  // namespace hecaton::test
