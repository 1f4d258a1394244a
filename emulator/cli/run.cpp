#include <charconv>
#include <iostream>

#include "emulator/cli/commands.hpp"
#include "emulator/cli/output_file.hpp"
#include "emulator/cli/progress_console.hpp"
#include "emulator/cli/signals.hpp"
#include "emulator/gdb/debugger.hpp"
#include "emulator/observe/explanation.hpp"
#include "emulator/observe/recorder.hpp"
#include "emulator/observe/summary.hpp"
#include "loader/input.hpp"
#include "toolchain/compiler.hpp"
#include "toolchain/temporary_directory.hpp"

namespace hecaton::cli {
namespace {

namespace fs = std::filesystem;

loader::Program compile_and_load(const std::string& source, const MachineType& type) {
  constexpr u64 largest = gib;
  read_file(source, largest);  // our message for a missing file is shorter than the compiler's
  const toolchain::TemporaryDirectory directory;
  const fs::path executable = directory.path() / "program";
  const std::string file =
      source.starts_with('-') || source.starts_with('@') ? "./" + source : source;
  if (toolchain::compile({toolchain::find_sysroot(type.name), type.features},
                         {"-O2", "-g", file, "-o", executable}) != 0) {
    throw InputError(source, "does not compile");
  }
  return loader::load_program(
      std::make_shared<const loader::ElfFile>(source, read_file(executable, largest)));
}

/// A name alone takes its value from the host.
std::vector<std::string> variables_of(const RunOptions& options) {
  std::vector<std::string> variables;
  for (const std::string& given : options.variables) {
    if (given.empty() || given.starts_with('=')) {
      throw InputError("--env", "expected NAME or NAME=VALUE, not '" + given + "'");
    }
    const std::size_t equals = given.find('=');
    const std::string name = given.substr(0, equals) + '=';
    std::erase_if(variables, [&](const std::string& earlier) { return earlier.starts_with(name); });
    if (equals != std::string::npos) {
      variables.push_back(given);
    } else if (const char* value = std::getenv(given.c_str())) {
      variables.push_back(name + value);
    }
  }
  return variables;
}

void refuse_to_overwrite(const std::string& output, const RunOptions& options) {
  for (const std::string& input : {options.command.front(), options.machine.value_or("")}) {
    if (std::error_code missing; fs::equivalent(output, input, missing)) {
      throw InputError(output, "is an input of this run, and would be overwritten");
    }
  }
}

/// A write that fails ends the run.
observe::Outputs open_outputs(const RunOptions& options, std::deque<OutputFile>& files) {
  const auto open = [&](const std::optional<std::string>& path) -> std::optional<observe::Output> {
    if (!path) {
      return std::nullopt;
    }
    refuse_to_overwrite(*path, options);
    for (const OutputFile& other : files) {
      if (std::error_code missing;
          fs::is_regular_file(*path, missing) && fs::equivalent(*path, other.path(), missing)) {
        throw InputError(*path, "is named for two outputs");
      }
    }
    return observe::Output{*path, [&file = files.emplace_back(*path)](std::string_view bytes) {
                             if (!file.append(bytes)) {
                               control().interrupt = true;
                             }
                           }};
  };
  return {open(options.stats),    open(options.histogram), open(options.trace),
          open(options.timeline), open(options.profile),   open(options.report),
          options.filter};
}

gdb::Connection connect(const std::string& port, const RunOptions& options,
                        const std::deque<OutputFile>& files) {
  for (const OutputFile& file : files) {
    if (!file.rewritable() && (file.path() == options.trace || file.path() == options.timeline ||
                               (file.path() == "-" && port == "-"))) {
      throw InputError(file.path(), "must be an ordinary file when a debugger is attached");
    }
  }
  if (port == "-") {
    return gdb::Connection::on_standard_streams();
  }
  u16 number = 0;
  const auto [stop, error] = std::from_chars(port.data(), port.data() + port.size(), number);
  if (error != std::errc{} || stop != port.data() + port.size()) {
    throw InputError("--gdb", "expected a port number or -, not '" + port + "'");
  }
  return gdb::Connection::accept(number, [](u16 chosen) {
    std::cerr << "hecaton: waiting for a debugger on 127.0.0.1:" + std::to_string(chosen) + '\n';
  });
}

}  // namespace

int run(const RunOptions& options) {
  const std::string& path = options.command.front();
  std::optional<loader::Program> program;
  if (fs::path(path).extension() != ".c") {
    program = loader::load_program(path);
  }
  const MachineType& built_for = program && program->machine && !options.machine
                                     ? machine_type(*program->machine, path)
                                     : machine_types().front();
  Description description = describe_machine(options.machine.value_or(std::string(built_for.name)));
  for (const std::string& assignment : options.assignments) {
    description.assign(assignment);
  }
  const MachineType& type = machine_type(description.base(), path);
  type.check(description);

  RunSettings settings = options.settings;
  settings.control = &control();
  ProgressConsole console;
  Simulation simulation(std::move(description),
                        program ? std::move(*program) : compile_and_load(path, type),
                        {.arguments = options.command,
                         .directories = {options.directories.begin(), options.directories.end()},
                         .variables = variables_of(options)},
                        settings, console);
  catch_signals();
  std::deque<OutputFile> files;
  observe::Recorder recorder(simulation, open_outputs(options, files));

  std::unique_ptr<gdb::Debugger> debugger;
  if (options.gdb) {
    debugger = std::make_unique<gdb::Debugger>(simulation, connect(*options.gdb, options, files));
  } else if (!options.quiet) {
    console.start(control(), settings.max_cycles);
  }
  RunResult result = simulation.run();
  console.stop();
  if (debugger) {
    debugger->finish(result);
  }
  if (std::ranges::any_of(files, &OutputFile::reader_left)) {
    result.outcome = Outcome::interrupted(Signal::broken_pipe);
  }
  recorder.finish(result);
  std::ranges::for_each(files, &OutputFile::finish);
  if (const auto& region = settings.fast_forward;
      region && std::ranges::count(result.regions, printable(*region), &Region::name) == 0) {
    std::cerr << "hecaton: warning: region '" << printable(*region)
              << "' never began, so nothing was timed\n";
  }
  std::cerr << observe::explain_outcome(simulation, result);
  if (!options.quiet && result.outcome != Outcome::interrupted(Signal::broken_pipe)) {
    std::cerr << observe::summarise(simulation, result);
  }
  if (debugger) {
    debugger->conclude(result.outcome);
  }
  return result.outcome.status;
}

}  // namespace hecaton::cli
