// Any bytes as code, which must do the same translated and interpreted. The first byte chooses the
// machine, the mode, and whether it is a Linux program.
#include <cstdlib>
#include <iostream>

#include "tests/fuzz/sandboxed_run.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const hecaton::u8* bytes, std::size_t size) {
  using namespace hecaton;
  constexpr std::size_t header = 4;
  if (size <= header) {
    return 0;
  }
  const std::span<const MachineType> types = machine_types();
  const MachineType& type = types[bytes[0] % 4 % types.size()];
  loader::Program program =
      fuzz::program_of(std::as_bytes(std::span(bytes, size).subspan(header)), type);
  if (bytes[0] % 4 == types.size()) {
    program.machine.reset();
  }
  RunSettings settings{.functional = (bytes[0] & 4) != 0,
                       .seed = bytes[1],
                       .max_cycles = 4000 - Cycle{bytes[2]},
                       .translation = {.threshold = static_cast<u16>(1 + (bytes[3] % 2))}};
  const std::string translated = fuzz::run(fuzz::small(type), program, settings);
  settings.translation.enabled = false;
  if (translated != fuzz::run(fuzz::small(type), program, settings)) {
    std::cerr << "The translator and the interpreter differ.\n";
    std::abort();
  }
  return 0;
}
