// Comparing a fast engine with its plain scheduler.
#pragma once

#include "tests/support/guest.hpp"

namespace hecaton::test {

/// Everything that can be seen of a run, by name.
using Facts = std::vector<std::pair<std::string, std::string>>;

Facts run_for_facts(Machine& machine, const host::Process& process,
                    const host::StringConsole& console, bool counts_mix);

/// Returns the kind of outcome.
std::string require_same(const Facts& plain, const Facts& fast);

/// `more` adds what only this kind of machine has.
template <class Engine, class Config, class More>
Facts facts_of(const loader::Program& program, const Setup& setup, More more) {
  host::StringConsole console;
  host::Environment environment{.arguments = {"guest"}};
  std::ranges::copy(setup.arguments, std::back_inserter(environment.arguments));
  host::Process process(environment, console);
  Engine engine(Config(describe(setup.assignments, program.machine.value_or("c64"))), program,
                process, setup.settings);
  Facts facts = run_for_facts(engine, process, console, setup.settings.max_cycles % 2 == 1);
  more(engine, facts);
  return facts;
}

}  // namespace hecaton::test
