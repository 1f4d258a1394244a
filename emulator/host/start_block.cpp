#include "emulator/host/start_block.hpp"

namespace hecaton::host {

namespace {

std::vector<u8> start_block(const Environment& environment, const loader::Program& program,
                            Address address) {
  constexpr u64 header_size = 56;
  constexpr std::size_t auxiliary_pairs = 9;
  const std::size_t count =
      3 + environment.arguments.size() + environment.variables.size() + (2 * auxiliary_pairs);
  std::vector<u8> block(count * sizeof(u64));
  std::vector<u64> words = {environment.arguments.size()};
  const auto add_text = [&](std::string_view text) {
    const Address at = address + block.size();
    block.insert(block.end(), text.begin(), text.end());
    block.push_back(0);
    return at;
  };
  for (const auto* list : {&environment.arguments, &environment.variables}) {
    for (const std::string& text : *list) {
      words.push_back(add_text(text));
    }
    words.push_back(0);
  }
  words.insert(words.end(),
               {abi::aux_headers, program.headers, abi::aux_header_size, header_size,
                abi::aux_header_count, program.header_count, abi::aux_page_size, abi::page_bytes,
                abi::aux_entry, program.entry, abi::aux_clock_ticks, abi::ticks_per_second,
                abi::aux_secure, 0, abi::aux_random, add_text("sixteen  bytes !"), 0, 0});
  std::memcpy(block.data(), words.data(), words.size() * sizeof(u64));
  block.resize(align_up(block.size(), 16));
  return block;
}

}  // namespace

u64 start_block_size(const Environment& environment, const loader::Program& program) {
  return start_block(environment, program, 0).size();
}

Address place_start_block(const Environment& environment, const loader::Program& program,
                          GuestMemory& memory, Address end) {
  const Address address = end - start_block_size(environment, program);
  memory.write(address, start_block(environment, program, address));
  return address;
}

}  // namespace hecaton::host
