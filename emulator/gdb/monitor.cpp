// The `monitor` commands.
#include <fmt/format.h>
#include <llvm/ADT/StringRef.h>

#include <sstream>

#include "emulator/gdb/inspector.hpp"
#include "emulator/observe/explanation.hpp"
#include "isa/disassembler.hpp"
#include "loader/input.hpp"

namespace hecaton::gdb {
namespace {

constexpr std::string_view help = R"(cycle                        the present cycle, and the totals
counters [PATH]              counters, such as `ssb` or `threads.3`
word ADDRESS                 a word's SSB entry or presence bit
queues                       each node's contexts and ready queue
waits                        what every thread waits for
disassemble [ADDRESS [N]]    with the extension's mnemonics
An ADDRESS is a number or a symbol.
)";

std::optional<Address> address_named(const Simulation& simulation, const std::string& text) {
  Address address = 0;
  if (const loader::Symbol* symbol = simulation.symbols().find(text)) {
    return symbol->address;
  }
  return llvm::StringRef(text).getAsInteger(0, address) ? std::nullopt : std::optional(address);
}

std::string list_counters(const Counter& counter, const std::string& path) {
  if (counter.kind == Counter::Kind::number) {
    return fmt::format("{} {}\n", path, counter.value);
  }
  if (counter.kind == Counter::Kind::list) {
    return fmt::format("{}: {} entries, from {}.0\n", path, counter.children.size(), path);
  }
  std::string text;
  for (const Counter& child : counter.children) {
    text += list_counters(child, fmt::format("{}{}{}", path, path.empty() ? "" : ".", child.name));
  }
  return text;
}

std::string show_counters(const Machine& machine, const std::string& path) {
  const Counter all = machine.counters();
  try {
    return list_counters(path.empty() ? all : all.at(path), path);
  } catch (const std::logic_error&) {
    return fmt::format("there is no counter '{}'\n", printable(path));
  }
}

std::string disassemble(const Simulation& simulation, Address first, u64 count, Address pc) {
  const isa::Disassembler disassembler(simulation.type().features);
  std::string text;
  for (u64 index = 0; index < count; ++index) {
    const Address at = first + (index * isa::instruction_bytes);
    const std::optional<u32> word = simulation.memory().peek<u32>(at);
    text += fmt::format("{} {:#x} <{}>: {}\n", at == pc ? "=>" : "  ", at,
                        printable(simulation.symbols().label(at)),
                        word ? disassembler.text(*word, at) : "(not mapped)");
  }
  return text;
}

}  // namespace

std::string Inspector::monitor(const std::string& command, u32 id, Cycle now) const {
  constexpr u64 most_lines = 1000;
  const Machine& machine = simulation_->machine();
  std::string name;
  std::string first;
  u64 count = 8;
  std::istringstream(command) >> name >> first >> count;
  if (name == "cycle") {
    return fmt::format("cycle {}, {} instructions, contention {}\n", now,
                       machine.totals().instructions, machine.totals().contention);
  }
  if (name == "counters") {
    return show_counters(machine, first);
  }
  if (name == "queues") {
    return machine.describe_queues();
  }
  if (name == "waits") {
    return observe::explain_threads(observe::group_threads(*simulation_, threads_));
  }
  if (name != "word" && name != "disassemble") {
    return std::string(help);
  }
  const Address pc = thread(id) != nullptr ? thread(id)->registers.pc.current : 0;
  const std::optional<Address> address =
      first.empty() && name != "word" ? pc : address_named(*simulation_, first);
  if (!address || simulation_->memory().readable(*address, 1) == nullptr) {
    return fmt::format("'{}' is neither a symbol nor an address in memory\n", printable(first));
  }
  return name == "word" ? machine.describe_word(id, align_down(*address, sizeof(u64))) + '\n'
                        : disassemble(*simulation_, *address, std::min(count, most_lines), pc);
}

}  // namespace hecaton::gdb
