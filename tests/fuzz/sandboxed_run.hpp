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

template <class T>
void append_bytes(std::string& digest, const T* first, std::size_t count = 1) {
  digest.append(reinterpret_cast<const char*>(first), count * sizeof(T));
}

inline void append_counters(std::string& digest, const Counter& counter) {
  append_bytes(digest, &counter.value);
  for (const Counter& child : counter.children) {
    append_counters(digest, child);
  }
}

inline std::string digest_of(const Simulation& simulation, const RunResult& result,
                             const ThreadMixes& mixes) {
  constexpr u64 page = 4096;
  std::string digest = std::to_string(result.outcome.status);
  append_bytes(digest, &result.totals);
  append_counters(digest, result.counters);
  for (const auto& [thread, mix] : mixes.all()) {
    append_bytes(digest, mix.data(), mix.size());
  }
  std::vector<Address> places = {simulation.program().entry};
  for (const ThreadStatus& thread : result.threads) {
    append_bytes(digest, thread.registers.values.data(), isa::reg::sink);
    append_bytes(digest, &thread.registers.pc);
    append_bytes(digest, &thread.registers.fcsr);
    places.insert(places.end(), thread.registers.values.begin(),
                  &thread.registers.values[isa::reg::f0]);
  }
  for (const Address place : places) {
    for (const Address first : {align_down(place, page) - page, align_down(place, page)}) {
      if (const u8* bytes = simulation.memory().readable(first, page)) {
        append_bytes(digest, bytes, page);
      }
    }
  }
  return digest;
}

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

/// Returns a digest of all that the run has left: counters, registers, and the memory near the
/// code and near whatever a register points at.
inline std::string run(const Description& description, const loader::Program& program,
                       const RunSettings& settings) {
  NoWorld world;
  Simulation simulation(description, program, {}, settings, world);
  simulation.process().redirect(world);
  ThreadMixes mixes;
  if (settings.seed % 2 == 1) {
    simulation.count_instructions(mixes);
  }
  return digest_of(simulation, simulation.run(), mixes);
}

}  // namespace hecaton::fuzz
