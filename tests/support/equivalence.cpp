#include "tests/support/equivalence.hpp"

#include <fmt/ranges.h>
#include <sys/mman.h>
#include <unistd.h>

#include "emulator/drivers/chip_machine.hpp"
#include "tests/emulator/processor/plain_scheduler.hpp"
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

host::Environment environment_of(const Setup& setup) {
  host::Environment environment{.arguments = {"guest"}};
  std::ranges::copy(setup.arguments, std::back_inserter(environment.arguments));
  return environment;
}

void add_memory(Facts& facts, const AddressSpace& space) {
  for_touched_pages(space, [&](Address address, std::span<const u8> bytes) {
    const std::string_view text(reinterpret_cast<const char*>(bytes.data()), bytes.size());
    if (text.find_first_not_of('\0') != std::string_view::npos) {
      facts.emplace_back(fmt::format("the page at {:#x}", address), text);
    }
  });
}

}  // namespace

void for_touched_pages(const AddressSpace& space,
                       const std::function<void(Address, std::span<const u8>)>& visit) {
  const auto page = static_cast<u64>(getpagesize());
  space.for_each_range([&](Address base, u8* host, u64 size) {
    const u64 skipped = std::bit_cast<std::uintptr_t>(host) % page;
    std::vector<unsigned char> resident(align_up(skipped + size, page) / page);
    REQUIRE(mincore(host - skipped, skipped + size, resident.data()) == 0);
    for (u64 index = 0; index < resident.size(); ++index) {
      if ((resident[index] & 1) != 0) {
        const u64 first = std::max(index * page, skipped) - skipped;
        const u64 end = std::min(((index + 1) * page) - skipped, size);
        visit(base + first, {host + first, end - first});
      }
    }
  });
}

Bench::Bench(const loader::Program& program, const Setup& setup)
    : process_(environment_of(setup), console_), launch_{&program, &process_, setup.settings} {}

Facts Bench::run(Machine& machine, const AddressSpace& space) {
  // The engines are compiled with and without the mix, and both must be tried.
  const bool counts_mix = launch_.settings.max_cycles % 2 == 1;
  ThreadMixes mixes;
  machine.probes().mixes = counts_mix ? &mixes : nullptr;
  const Outcome outcome = machine.run();
  machine.probes().mixes = nullptr;
  Facts facts = {{"outcome", std::string(name_of(outcome.kind))},
                 {"status", std::to_string(outcome.status)},
                 {"note", outcome.fault.value_or(Fault{}).note},
                 {"totals", text_of(machine.totals())},
                 {"output", console_.output}};
  for (const Region& region : process_.regions().all(machine.totals())) {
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
  add_memory(facts, space);
  return facts;
}

void require_same(const Facts& plain, const Facts& fast, Coverage& coverage) {
  const auto [one, other] = std::ranges::mismatch(plain, fast);
  if (one != plain.end() && other != fast.end()) {
    constexpr std::size_t shown = 2000;
    FAIL(one->first, ": plain ", printable(one->second.substr(0, shown)), ", fast ", other->first,
         ": ", printable(other->second.substr(0, shown)));
  }
  REQUIRE(plain.size() == fast.size());
  coverage.outcomes.insert(plain.front().second);
}

std::array<Setup, 2> interpreted_and_translated(const Setup& setup) {
  // The limit is random in most tests, and so serves to vary the translator's settings.
  const Cycle choice = setup.settings.max_cycles / 2;
  std::array<Setup, 2> both = {setup, setup};
  both[0].settings.translation.enabled = false;
  both[1].settings.translation.threshold = choice % 3 == 2 ? 5 : 1;
  if (choice % 7 == 6) {
    both[1].settings.translation.cache_bytes = 16 * kib;
  }
  return both;
}

void require_equal_engines(const Design& design, const loader::Program& program, const Setup& setup,
                           Coverage& coverage) {
  Bench plain_bench(program, setup);
  PlainScheduler plain(design, plain_bench.launch());
  const Facts expected = plain_bench.run(plain, plain.platform().storage().space());
  for (const Setup& each : interpreted_and_translated(setup)) {
    Bench bench(program, each);
    ChipMachine fast(design, bench.launch());
    INFO("translated: ", each.settings.translation.enabled);
    require_same(expected, bench.run(fast, fast.platform().storage().space()), coverage);
    coverage.shortcuts += fast.shortcuts();
  }
}

}  // namespace hecaton::test
