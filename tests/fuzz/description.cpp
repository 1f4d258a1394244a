// Any bytes as a machine description: they are refused, or make a machine that runs.
#include "emulator/engine/description_json.hpp"
#include "emulator/engine/json_file.hpp"
#include "loader/input.hpp"
#include "tests/fuzz/sandboxed_run.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const hecaton::u8* bytes, std::size_t size) {
  using namespace hecaton;
  // ld $8, -8($sp); sd $8, -16($sp); daddiu $sp, $sp, -4096; b back; nop
  const std::array<u32, 5> loop = {0xdfa8'fff8, 0xffa8'fff0, 0x67bd'f000, 0x1000'fffc, 0};
  try {
    const Json file = parse_json({bytes, bytes + size}, "fuzzed");
    const MachineType& type = machine_type(base_named_in(file, "fuzzed"), "fuzzed");
    Description description(type.name, type.keys);
    apply_json(description, file, "fuzzed");
    fuzz::run(description, fuzz::program_of(std::as_bytes(std::span(loop)), type),
              {.max_cycles = 2000});
  } catch (const InputError&) {
    return 0;
  } catch (const std::bad_alloc&) {
    return 0;
  }
  return 0;
}
