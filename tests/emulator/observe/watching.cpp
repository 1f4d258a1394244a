#include "tests/emulator/observe/watching.hpp"

#include <sstream>

namespace hecaton::test {

std::vector<Json> Watched::records(const std::string& name) const {
  std::vector<Json> all;
  std::istringstream lines(files.at(name));
  for (std::string line; std::getline(lines, line);) {
    all.push_back(Json::parse(line));
  }
  return all;
}

Watched watch(const loader::Program& program, const Setup& setup,
              const std::vector<std::string>& names, const observe::TraceFilter& filter) {
  Watched watched;
  const auto output = [&](const std::string& name) {
    return observe::Output{
        name, [&file = watched.files[name]](std::string_view bytes) { file += bytes; }};
  };
  const auto wanted = [&](std::string_view option) -> std::optional<observe::Output> {
    const auto name =
        std::ranges::find_if(names, [&](const auto& each) { return each.starts_with(option); });
    return name != names.end() ? std::optional(output(*name)) : std::nullopt;
  };
  host::Environment environment{.arguments = {"guest"}};
  std::ranges::copy(setup.arguments, std::back_inserter(environment.arguments));
  host::StringConsole console;
  Simulation simulation(describe(setup.assignments, program.machine.value_or("c64")), program,
                        environment, setup.settings, console);
  observe::Recorder recorder(
      simulation, {output("stats"), wanted("histogram"), wanted("trace"), wanted("timeline"),
                   wanted("profile"), wanted("report"), filter});
  recorder.finish(simulation.run());
  watched.statistics = watched.json("stats");
  watched.statistics.erase("host");
  return watched;
}

std::vector<std::pair<loader::Program, Setup>> mixed_runs() {
  std::vector<std::pair<loader::Program, Setup>> runs;
  for (const std::string machine : {"c64", "mamba", "mips64"}) {
    for (const bool functional : {false, true}) {
      Setup setup{.settings = {functional, 3}, .arguments = {"mixed"}};
      if (machine != "c64") {
        setup.assignments = {"mesh=2x2", "core.contexts=2", "core.quantum=900"};
      }
      runs.emplace_back(built_guest("watched." + machine), setup);
    }
  }
  return runs;
}

}  // namespace hecaton::test
