#include "tests/emulator/gdb/debuggee.hpp"

#include "tests/support/check.hpp"

namespace hecaton::test {

void Debuggee::build(std::string_view source, const std::string& flags) const {
  write("p.c", source);
  const Finished finished = shell("hecaton cc -g " + flags + " p.c -o p");
  INFO(finished.err);
  REQUIRE(finished.status == 0);
}

std::string Debuggee::gdb(const std::string& commands, const std::string& options) const {
  write("script", "set print thread-events off\ntarget remote | hecaton run --quiet " + options +
                      " --gdb - p\n" + commands + '\n');
  return shell("timeout -s KILL 100 gdb-multiarch -nx -batch -x script p 2>&1").out;
}

Finished Debuggee::serve(const std::string& options, const std::string& client) const {
  return shell(": >log; timeout -s KILL 100 hecaton run --quiet --gdb 0 " + options +
               " 2>log & server=$!; until grep -q 127.0.0.1 log; do sleep 0.02; done;"
               "port=$(sed -n 's/.*127.0.0.1://p' log); (" +
               client + ") 2>&1; wait $server");
}

void check_in_order(const std::string& text, const std::vector<std::string>& parts) {
  std::size_t from = 0;
  for (const std::string& part : parts) {
    from = text.find(part, from);
    INFO("missing: ", part, "\nin:\n", text);
    REQUIRE(from != std::string::npos);
    from += part.size();
  }
}

}  // namespace hecaton::test
