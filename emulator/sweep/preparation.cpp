#include "emulator/sweep/preparation.hpp"

#include <fmt/format.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/BLAKE3.h>

#include "emulator/engine/description_json.hpp"
#include "emulator/machines.hpp"
#include "loader/input.hpp"
#include "loader/program.hpp"
#include "toolchain/temporary_directory.hpp"

namespace hecaton::sweep {
namespace {

namespace fs = std::filesystem;

constexpr u64 largest_input = 2 * gib;

std::string hash_of(std::string_view bytes) {
  return llvm::toHex(llvm::BLAKE3::hash<16>(llvm::arrayRefFromStringRef(bytes)),
                     /*LowerCase=*/true);
}

std::string default_machine() {
  return std::string(machine_types().front().name);
}

std::string first_error_in(const fs::path& log) {
  const std::string text = read_file(log, largest_input);
  for (const llvm::StringRef line : llvm::split(text, '\n')) {
    if (line.contains("error: ")) {
      return ": " + printable(line.take_front(200).str());
    }
  }
  return "";
}

class Preparer {
public:
  Preparer(const Study& study, const Workshop& workshop) : study_(&study), workshop_(&workshop) {}

  std::vector<Prepared> prepare() {
    std::vector<Prepared> all(study_->points.size());
    each_point(all, [&](const Point& point, Prepared&) { program_for(point); });
    fs::create_directories(workshop_->out / "builds");
    run_jobs(builds_, *workshop_, [&](std::size_t job, int status) { built_[job] = status == 0; });
    each_point(all,
               [&](const Point& point, Prepared& prepared) { prepared.folder = set_up(point); });
    return all;
  }

private:
  template <class Step>
  void each_point(std::vector<Prepared>& all, Step step) const {
    for (std::size_t index = 0; index < all.size() && !*workshop_->interrupted; ++index) {
      try {
        step(study_->points[index], all[index]);
      } catch (const InputError& error) {
        all[index].problem = error.what();
      }
    }
  }

  std::optional<fs::path> executable_for(const Point& point) {
    if (study_->sources.size() != 1) {
      return std::nullopt;
    }
    const fs::path file = study_->beside(fill_in(study_->sources.front(), point));
    if (!own_machines_.contains(file)) {
      const bool is_executable = read_file(file, largest_input).starts_with("\177ELF");
      own_machines_[file] =
          is_executable ? loader::load_program(file).machine.value_or(default_machine()) : "";
    }
    return own_machines_[file].empty() ? std::nullopt : std::optional(file);
  }

  Description machine_for(const Point& point) {
    std::string name = fill_in(study_->machine, point);
    if (name.empty()) {
      const std::optional<fs::path> executable = executable_for(point);
      name = executable ? own_machines_[*executable] : default_machine();
    }
    const bool built_in = std::ranges::count(machine_types(), name, &MachineType::name) > 0;
    Description description = describe_machine(built_in ? name : study_->beside(name).string());
    for (const auto& [key, value] : study_->keys) {
      description.set(key, fill_in(value, point), study_->file.string());
    }
    machine_type(description.base(), name).check(description);
    return description;
  }

  /// An executable is taken as it is. Otherwise this plans its build, or gives what that has made.
  fs::path program_for(const Point& point) {
    if (const std::optional<fs::path> executable = executable_for(point)) {
      if (!study_->flags.empty()) {
        throw InputError(executable->string(), "an executable takes no flags and no defines");
      }
      return *executable;
    }
    Words command{workshop_->hecaton, "cc", "--machine", std::string(machine_for(point).base()),
                  "-O2"};
    for (const std::string& source : study_->sources) {
      command.push_back((fs::path(".") / fill_in(source, point)).string());
    }
    for (const std::string& flag : study_->flags) {
      command.push_back(fill_in(flag, point));
    }
    const auto [entry, added] = numbers_.try_emplace(command, builds_.size());
    const std::string number = std::to_string(entry->second);
    fs::path program = scratch_.path() / number;
    if (added) {
      command.insert(command.end(), {"-o", program});
      builds_.push_back(
          {command, workshop_->out / "builds" / (number + ".log"), study_->beside(".")});
    } else if (built_.contains(entry->second) && !built_[entry->second]) {
      const fs::path& log = builds_[entry->second].log;
      throw InputError(log.string(), "the program does not compile" + first_error_in(log));
    }
    return program;
  }

  const std::string& hash_of_file(const fs::path& file) {
    if (!hashes_.contains(file)) {
      const std::string content = read_file(file, largest_input);
      hashes_[file] = hash_of(content);
    }
    return hashes_[file];
  }

  [[nodiscard]] Words command_for(const Point& point) const {
    Words words{"run",
                "--quiet",
                "--machine",
                "../machine.json",
                "--stats",
                "../statistics.json",
                "--host-threads",
                "1",
                "--seed",
                point.at("seed")};
    for (const auto& [option, value] : {std::pair{"--max-cycles=", study_->max_cycles},
                                        {"--fast-forward=", study_->fast_forward}}) {
      if (!value.empty()) {
        words.push_back(option + fill_in(value, point));
      }
    }
    words.emplace_back("program");
    for (const std::string& argument : study_->arguments) {
      words.push_back(fill_in(argument, point));
    }
    return words;
  }

  PointFolder set_up(const Point& point) {
    std::map<std::string, fs::path> files{{"program", program_for(point)}};
    for (const std::string& input : study_->inputs) {
      const fs::path file = study_->beside(fill_in(input, point));
      if (!files.try_emplace(file.filename(), file).second) {
        throw InputError(file.string(), "another file of this point has the same name");
      }
    }
    const std::string machine = to_text(to_json(machine_for(point)));
    const std::string command = to_text(command_for(point));
    std::string everything = hash_of_file(workshop_->hecaton) + machine + command;
    for (const auto& [name, file] : files) {
      everything += fmt::format("{}/{}", name, hash_of_file(file));
    }
    PointFolder folder(workshop_->out / "points" / hash_of(everything));
    if (!folder.finished()) {
      fs::remove_all(folder.path());
      fs::create_directories(folder.work());
      save(folder.path() / "machine.json", machine);
      save(folder.command(), command);
      for (const auto& [name, file] : files) {
        fs::copy_file(file, folder.work() / name);
      }
    }
    return folder;
  }

  const Study* study_;
  const Workshop* workshop_;
  /// The linker cannot write to a path with a % in it, which the sweep's own might have.
  toolchain::TemporaryDirectory scratch_;
  std::vector<Job> builds_;
  std::map<Words, std::size_t> numbers_;
  std::map<std::size_t, bool> built_;
  std::map<fs::path, std::string> hashes_;
  /// Empty for a source.
  std::map<fs::path, std::string> own_machines_;
};

}  // namespace

std::vector<Prepared> prepare(const Study& study, const Workshop& workshop) {
  return Preparer(study, workshop).prepare();
}

}  // namespace hecaton::sweep
