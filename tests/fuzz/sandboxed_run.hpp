#pragma once

#include "emulator/simulation.hpp"

namespace hecaton::fuzz {

/// A guest that the fuzzer has made gets no files at all.
class NoWorld final : public host::Console, public host::Outside {
public:
  host::Result read(std::span<u8> /*buffer*/) override { return 0; }
  host::Result write(Stream /*stream*/, std::span<const u8> /*bytes*/) override { return 0; }
  void warn(const std::string& /*message*/) override {}
  host::Answer serve(const host::Errand& /*errand*/) override { return {-EACCES}; }
};

/// Quick to build.
inline Description small(const MachineType& type) {
  Description description(type.name, type.keys);
  const bool chip = type.name == "c64";
  description.assign(chip ? "processors=2" : "mesh=2x1");
  description.assign(chip ? "dram.bank_size=4MiB" : "node_memory=16MiB");
  description.assign("stack_size=64KiB");
  return description;
}

inline loader::Program program_of(std::span<const std::byte> code, const MachineType& type) {
  constexpr Address entry = 0x1'0010'0000;
  const auto* first = reinterpret_cast<const u8*>(code.data());
  return {"fuzzed",
          entry,
          {{entry, code.size(), {first, first + code.size()}, true}},
          std::string(type.name)};
}

inline void run(const Description& description, const loader::Program& program,
                const RunSettings& settings) {
  NoWorld world;
  Simulation simulation(description, program, {}, settings, world);
  simulation.process().redirect(world);
  simulation.run();
}

}  // namespace hecaton::fuzz
