// The subcommands that run no guest.
#include <fmt/format.h>

#include <iostream>

#include "emulator/cli/commands.hpp"
#include "emulator/engine/description_json.hpp"
#include "emulator/engine/json_file.hpp"
#include "emulator/machines.hpp"
#include "loader/input.hpp"
#include "toolchain/assembler.hpp"
#include "toolchain/compiler.hpp"
#include "toolchain/listing.hpp"

namespace hecaton::cli {
namespace {

const MachineType& chosen_type(const std::optional<std::string>& machine) {
  return machine ? machine_type(describe_machine(*machine).base(), *machine)
                 : machine_types().front();
}

}  // namespace

int compile(std::vector<std::string> words) {
  constexpr std::string_view joined = "--machine=";
  std::optional<std::string> machine;
  for (auto word = words.begin(); word != words.end();) {
    if (word->starts_with(joined)) {
      machine = word->substr(joined.size());
      word = words.erase(word);
    } else if (*word != "--machine") {
      ++word;
    } else if (word + 1 == words.end()) {
      throw InputError("cc", "--machine needs a name");
    } else {
      machine = word[1];
      word = words.erase(word, word + 2);
    }
  }
  const MachineType& type = chosen_type(machine);
  return toolchain::compile({toolchain::find_sysroot(type.name), type.features}, words);
}

int assemble(const AssembleOptions& options) {
  const toolchain::AssemblerOptions assembler{chosen_type(options.machine).features,
                                              options.include_directories};
  return toolchain::assemble_file(options.source, options.output, assembler) ? 0 : usage_status;
}

int disassemble(const std::string& file) {
  const auto elf = std::make_shared<const loader::ElfFile>(file);
  const std::optional<std::string> machine = elf->machine();
  // An object file names no machine, and no two extensions share a word.
  toolchain::write_listing(
      elf, machine ? machine_type(*machine, file).features : isa::Features::all, std::cout);
  return 0;
}

int show_machines(const std::optional<std::string>& machine) {
  if (machine) {
    const Description description = describe_machine(*machine);
    machine_type(description.base(), *machine).check(description);
    std::cout << to_text(to_json(description));
    return 0;
  }
  for (const MachineType& type : machine_types()) {
    std::cout << fmt::format("{:<8}{}\n", type.name, type.summary);
  }
  return 0;
}

}  // namespace hecaton::cli
