// Any bytes from a debugger. Whatever is taken for a packet must survive being sent again.
#include "emulator/gdb/packets.hpp"

#include <cstdlib>
#include <span>

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const hecaton::u8* bytes, std::size_t size) {
  using namespace hecaton::gdb;
  PacketParser parser;
  for (const hecaton::u8 byte : std::span(bytes, size)) {
    if (parser.take(static_cast<char>(byte)) != PacketParser::Event::packet) {
      continue;
    }
    PacketParser again;
    PacketParser::Event last = PacketParser::Event::nothing;
    for (const char sent : frame(parser.packet())) {
      last = again.take(sent);
    }
    Cursor cursor(parser.packet());
    cursor.number();
    cursor.expect(",");
    from_hex(cursor.rest());
    if (last != PacketParser::Event::packet || again.packet() != parser.packet()) {
      std::abort();
    }
  }
  return 0;
}
