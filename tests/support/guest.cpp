#include "tests/support/guest.hpp"

#include "emulator/observe/explanation.hpp"
#include "tests/support/check.hpp"
#include "tests/support/workspace.hpp"
#include "toolchain/compiler.hpp"

namespace hecaton::test {
namespace {

loader::Program build(const std::string& name, std::string_view source,
                      std::vector<std::string> words, const std::string& machine) {
  const Workspace workspace;
  const std::string executable = workspace.path() / "guest";
  words.insert(words.end(), {workspace.write(name, source), "-o", executable});
  const toolchain::Target target{HECATON_BUILD_DIR "/guest/" + machine,
                                 machine_type(machine, name).features};
  REQUIRE(toolchain::compile(target, words) == 0);
  return loader::load_program(executable);
}

}  // namespace

Description describe(const std::vector<std::string>& assignments, const std::string& machine) {
  Description description = describe_machine(machine);
  for (const std::string& assignment : assignments) {
    description.assign(assignment);
  }
  return description;
}

loader::Program compile_c(std::string_view source, const std::vector<std::string>& flags,
                          const std::string& machine) {
  std::vector<std::string> words{"-O2"};
  words.insert(words.end(), flags.begin(), flags.end());
  return build("guest.c", source, words, machine);
}

loader::Program link_assembly(const std::string& source, const std::string& machine) {
  return build("guest.s", ".set noreorder; .set noat; .globl _start; _start:\n" + source + '\n',
               {"-nostdlib"}, machine);
}

loader::Program built_guest(const std::string& name) {
  return loader::load_program(HECATON_BUILD_DIR "/tests/guests/" + name +
                              (contains(name, ".") ? "" : ".c64"));
}

Ran run(const loader::Program& program, const Setup& setup) {
  const Workspace workspace;
  host::Environment environment{.arguments = {"guest"}, .working_directory = workspace.path()};
  environment.arguments.insert(environment.arguments.end(), setup.arguments.begin(),
                               setup.arguments.end());
  host::StringConsole console;
  console.input = setup.input;
  const bool known =
      std::ranges::count(machine_types(), program.machine.value_or(""), &MachineType::name) > 0;
  Simulation simulation(describe(setup.assignments, known ? program.machine.value_or("") : "c64"),
                        program, environment, setup.settings, console);
  const RunResult result = simulation.run();
  return {result, console.output, observe::explain_outcome(simulation, result),
          simulation.machine().shortcuts()};
}

void passes(const std::string& guest, const std::vector<std::string>& arguments, u64 seeds,
            const std::vector<std::string>& assignments) {
  const loader::Program program = built_guest(guest);
  Setup setup{.assignments = assignments, .arguments = arguments};
  for (const bool functional : {false, true}) {
    for (u64 seed = 0; seed <= seeds; ++seed) {
      setup.settings.functional = functional;
      setup.settings.seed = seed;
      const Ran ran = run(program, setup);
      INFO(guest, ", functional: ", functional, ", seed ", seed, "\n", ran.explanation);
      CHECK(ran.output == "passed\n");
      REQUIRE(ran.outcome == Outcome::exited(0));
    }
  }
}

}  // namespace hecaton::test
