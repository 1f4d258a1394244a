#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <charconv>
#include <iostream>

#include "emulator/cli/commands.hpp"
#include "loader/input.hpp"

namespace hecaton::cli {
namespace {

using Words = std::vector<std::string>;

/// CLI11 would take a negative number, or read a leading zero as octal.
u64 parse_number(const std::string& option, std::string_view text) {
  u64 number = 0;
  const auto [stop, error] = std::from_chars(text.begin(), text.end(), number);
  if (error != std::errc{} || stop != text.end()) {
    throw InputError(option, "expected a whole number, not '" + std::string(text) + "'");
  }
  return number;
}

void add_number(CLI::App& command, const std::string& name, u64& target, const std::string& help) {
  const auto parse = [name, &target](const std::string& text) {
    target = parse_number(name, text);
  };
  command.add_option_function<std::string>(name, parse, help)->type_name("N");
}

/// Takes lists such as 0,4-7,100-.
CLI::Option* add_ranges(CLI::App& command, const std::string& name,
                        std::vector<observe::Range>& target, const std::string& help) {
  const auto parse = [name, &target](const Words& parts) {
    for (const std::string& part : parts) {
      const std::size_t dash = part.find('-');
      const u64 first = parse_number(name, part.substr(0, dash));
      const std::string last = dash == std::string::npos ? part : part.substr(dash + 1);
      target.push_back({first, last.empty() ? never : parse_number(name, last)});
      if (target.back().last < first) {
        throw InputError(name, "the range '" + part + "' ends before it begins");
      }
    }
  };
  return command.add_option_function<Words>(name, parse, help)
      ->type_name("LIST")
      ->delimiter(',')
      ->allow_extra_args(false);
}

CLI::Option* add_repeated(CLI::App& command, const std::string& name, Words& target,
                          const std::string& type, const std::string& help) {
  return command.add_option(name, target, help)->type_name(type)->allow_extra_args(false);
}

void add_outputs(CLI::App& run, RunOptions& options) {
  const auto add = [&](const char* name, std::optional<std::string>& file, const char* help) {
    return run.add_option(name, file, help)->type_name("FILE")->group("Outputs");
  };
  add("--stats", options.stats, "Statistics, as JSON");
  add("--histogram", options.histogram, "The instruction mix: .json, .csv, or - for a table");
  add("--timeline", options.timeline, "What each thread did when, for Perfetto");
  add("--profile", options.profile, "Cycles by function and line, for callgrind_annotate");
  add("--report", options.report, "One HTML page about the run");
  CLI::Option* trace =
      add("--trace", options.trace, "Every instruction: text or .jsonl; add .zst to compress");
  observe::TraceFilter& filter = options.filter;
  for (CLI::Option* option :
       {add_ranges(run, "--trace-threads", filter.threads, "Only these threads, as in 0,4-7"),
        add_ranges(run, "--trace-cycles", filter.cycles, "Only these cycles, as in 1000-2000"),
        add_repeated(run, "--trace-function", filter.functions, "NAME", "Only in this function"),
        add_repeated(run, "--trace-region", filter.regions, "NAME",
                     "Only while this region is open")}) {
    option->needs(trace)->group("Outputs");
  }
}

CLI::App& add_run(CLI::App& app, RunOptions& options) {
  CLI::App& run = *app.add_subcommand("run", "Run an ELF file, or a .c file compiled on the fly");
  run.add_option("--machine", options.machine, "A built-in machine, or a JSON description")
      ->type_name("NAME|FILE");
  add_repeated(run, "--set", options.assignments, "KEY=VALUE", "Override one key of the machine");
  CLI::Option* functional =
      run.add_flag("--functional", options.settings.functional, "Leave out the timing model");
  run.add_option("--fast-forward", options.settings.fast_forward,
                 "Run functionally until this region begins")
      ->type_name("REGION")
      ->excludes(functional);
  add_number(run, "--seed", options.settings.seed, "Vary arbitration and start times");
  add_number(run, "--max-cycles", options.settings.max_cycles, "Stop at this cycle");
  TranslationSettings& translation = options.settings.translation;
  CLI::Option* no_jit = run.add_flag_callback(
      "--no-jit", [&translation] { translation.enabled = false; },
      "Interpret; the results are the same");
  run.add_option("--jit-threshold", translation.threshold,
                 "Translate code once it has run this often")
      ->type_name("N")
      ->check(CLI::Range(1, int{std::numeric_limits<u16>::max()}).description(""))
      ->excludes(no_jit);
  add_number(run, "--host-threads", options.settings.host_threads,
             "Spread several chips over at most this many");
  add_repeated(run, "--dir", options.directories, "DIR", "Let the guest use files under DIR too");
  add_repeated(run, "--env", options.variables, "NAME[=VALUE]", "Give the guest this variable");
  run.add_option("--gdb", options.gdb,
                 "Wait for a debugger on loopback; - is standard input and output")
      ->type_name("PORT");
  run.add_flag("--quiet", options.quiet, "Print no summary and no progress line");
  add_outputs(run, options);
  run.footer(
      "Options end at PROGRAM; the words after it are the guest's:\n"
      "  hecaton run [OPTIONS] PROGRAM [ARG...]\n\n"
      "Examples:\n"
      "  hecaton run --machine mamba --set mesh=4x4 hello.c\n"
      "  hecaton run --seed 3 --report run.html solver input.txt");
  return run;
}

CLI::App& add_sweep(CLI::App& app, SweepOptions& options) {
  CLI::App& sweep = *app.add_subcommand("sweep", "Run a study, and report on it");
  sweep.add_option("STUDY", options.study, "Its JSON file")->required();
  sweep.add_option("--out", options.out, "The folder for the results")
      ->type_name("DIR")
      ->required();
  sweep.add_flag("--quick", options.quick, "Take the study's small sizes");
  add_number(sweep, "--jobs", options.jobs,
             "Run this many points at once; by default one per core");
  sweep.add_flag("--slurm", options.slurm, "Run the points as a Slurm job array");
  sweep.footer("Example:\n  hecaton sweep programs/studies/random-access.json --out results");
  return sweep;
}

/// Moves the program and what follows it out of `words`, which begin with "run".
Words take_guest_command(Words& words, const CLI::App& run) {
  auto word = words.begin() + 1;
  while (word != words.end() && word->starts_with('-') && *word != "--") {
    const CLI::Option* option = run.get_option_no_throw(*word);
    const bool has_value = option != nullptr && option->get_items_expected_min() > 0;
    word += has_value && word + 1 != words.end() ? 2 : 1;
  }
  Words command(word != words.end() && *word == "--" ? word + 1 : word, words.end());
  words.erase(word, words.end());
  return command;
}

int dispatch(Words words) {
  // The compiler's flags are not ours to parse.
  if (!words.empty() && words.front() == "cc") {
    return compile({words.begin() + 1, words.end()});
  }
  if (words.size() == 2 && words.front() == "point") {
    return run_point(words.back(), dispatch);
  }
  CLI::App app("Hecaton runs C programs on simulated many-core machines.", "hecaton");
  app.set_version_flag("--version", "hecaton " HECATON_VERSION);
  app.require_subcommand(0, 1);
  app.add_subcommand("cc", "Compile and link guest C or assembly: cc [--machine NAME] CLANG-ARGS");

  AssembleOptions assembly;
  CLI::App& as = *app.add_subcommand("as", "Assemble, extensions included");
  as.add_option("--machine", assembly.machine, "Whose extension to accept")->type_name("NAME");
  as.add_option("FILE", assembly.source, "The source")->required();
  as.add_option("-o", assembly.output, "The object file")->type_name("OBJECT")->required();
  add_repeated(as, "-I", assembly.include_directories, "DIR", "Where .include looks");

  std::string listed;
  CLI::App& disasm = *app.add_subcommand("disasm", "Disassemble, with symbols and extensions");
  disasm.add_option("FILE", listed, "An ELF executable or object")->required();

  RunOptions options;
  const CLI::App& runner = add_run(app, options);

  SweepOptions study;
  const CLI::App& sweeper = add_sweep(app, study);

  std::optional<std::string> shown;
  CLI::App& machines = *app.add_subcommand("machines", "List the machines, or describe one");
  machines.add_option("NAME", shown, "A built-in machine, or a JSON description");

  app.footer(
      "Examples:\n"
      "  hecaton run hello.c\n"
      "  hecaton cc -O2 -fopenmp solver.c -o solver && hecaton run --stats run.json solver\n"
      "  hecaton machines mamba");

  if (!words.empty() && words.front() == "run") {
    options.command = take_guest_command(words, runner);
  }
  try {
    std::ranges::reverse(words);
    app.parse(words);
  } catch (const CLI::Success& request) {
    return app.exit(request);
  } catch (const CLI::ParseError& error) {
    throw InputError("usage", std::string(error.what()) + "; see --help");
  }

  if (runner.parsed()) {
    if (options.command.empty()) {
      throw InputError("usage", "run needs a PROGRAM; see --help");
    }
    return run(options);
  }
  if (sweeper.parsed()) {
    return run_sweep(study);
  }
  if (as.parsed()) {
    return assemble(assembly);
  }
  if (disasm.parsed()) {
    return disassemble(listed);
  }
  if (machines.parsed()) {
    return show_machines(shown);
  }
  std::cerr << app.help();
  return usage_status;
}

}  // namespace
}  // namespace hecaton::cli

int main(int argc, char** argv) {
  try {
    const int status = hecaton::cli::dispatch({argv + 1, argv + argc});
    if (!std::cout.flush()) {
      throw hecaton::InputError("standard output", "cannot be written");
    }
    return status;
  } catch (const std::bad_alloc&) {
    std::cerr << "hecaton: the host has too little memory, or address space, for this machine\n";
  } catch (const std::exception& error) {
    std::cerr << "hecaton: " << error.what() << '\n';
  }
  return hecaton::cli::usage_status;
}
