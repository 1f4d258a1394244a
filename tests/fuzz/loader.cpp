// Any bytes as an executable: they are refused, or load, are listed, and start.
#include <sstream>

#include "loader/input.hpp"
#include "tests/fuzz/sandboxed_run.hpp"
#include "toolchain/listing.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const hecaton::u8* bytes, std::size_t size) {
  using namespace hecaton;
  try {
    const auto file =
        std::make_shared<const loader::ElfFile>("fuzzed", std::string(bytes, bytes + size));
    std::ostringstream listing;
    toolchain::write_listing(file, isa::Features::all, listing);
    const loader::Program program = loader::load_program(file);
    fuzz::run(fuzz::small(machine_type(program.machine.value_or("c64"), "fuzzed")), program,
              {.max_cycles = 200});
  } catch (const InputError&) {
    return 0;
  }
  return 0;
}
