#include "emulator/engine/description_json.hpp"
#include "emulator/engine/json_file.hpp"
#include "tests/support/check.hpp"
#include "tests/support/guest.hpp"
#include "tests/support/workspace.hpp"

namespace hecaton::test {
namespace {

Description from_file(std::string_view text) {
  const Workspace workspace;
  Description description = describe_machine(workspace.write("chip.json", text));
  machine_type(description.base(), "").check(description);
  return description;
}

void check_refused(std::string_view text, std::string_view cause) {
  const std::string message = refusal([&] { from_file(text); });
  CHECK_CONTAINS(message, "chip.json: ");
  CHECK_CONTAINS(message, cause);
}

TEST_CASE("a file names a base and overrides keys, nested or dotted") {
  const Description description = from_file(
      R"({"base": "c64", "dram": {"latency": 40}, "sram.bank_size": "64 KiB", "clock_hz": 1e9})");
  CHECK(description["dram.latency"] == 40);
  CHECK(description["sram.bank_size"] == 65'536);
  CHECK(description["clock_hz"] == 1'000'000'000);
  CHECK(description["sram.latency"] == 20);
}

TEST_CASE("a printed description reads back as itself") {
  const Json printed = to_json(describe({"processors=7", "icache.size=1KiB"}));
  CHECK(to_json(from_file(to_text(printed))) == printed);
}

TEST_CASE("a byte-order mark, UTF-16, CRLF and comments change nothing") {
  const std::string text = "// mine\r\n{\"base\": \"c64\", /* slow */ \"dram.latency\": 99}\r\n";
  std::string little;
  std::string big;
  for (const char symbol : text) {
    little += {symbol, 0};
    big += {0, symbol};
  }
  for (const std::string& saved :
       {text, "\xef\xbb\xbf" + text, "\xff\xfe" + little, "\xfe\xff" + big, little, big}) {
    CHECK(from_file(saved)["dram.latency"] == 99);
  }
}

TEST_CASE("an unknown key is refused with the nearest") {
  check_refused(R"({"base": "c64", "dram": {"latncy": 1}})", "the nearest is 'dram.latency'");
  check_refused(R"({"base": "c64", "subbanks": 1})", "the nearest is 'dram.subbanks'");
  check_refused(R"({"base": "c64", "cache": {}})", "no key 'cache'");
}

TEST_CASE("a wrong value is refused with what the key takes") {
  for (const char* value :
       {"0", "-3", "2.5", "true", "null", "[20]", "\"fast\"", "1e30", "\"2KiB\""}) {
    check_refused(std::string(R"({"base": "c64", "dram.latency": )") + value + "}",
                  "dram.latency must be a whole number from 2 to 100000");
  }
  check_refused(R"({"base": "c64", "icache.size": "32KB"})", "a size from 64 bytes to 16 MiB");
  check_refused(R"({"base": "c64", "dram": 4})", "group of keys");
}

TEST_CASE("a file that is no description is refused") {
  check_refused("", "empty");
  check_refused("[]", "is an object");
  check_refused("{\n\"base\": }", "line 2");
  check_refused("{}", "\"base\" must name");
  check_refused(R"({"base": "c65"})", "no machine 'c65'");
  check_refused(R"({"base": "c64", "format": 2})", "format 2 is unknown");
  check_refused(R"({"base": "c64", "processors": 1, "processors": 2})", "appears twice");
  check_refused(R"({"base": "c64", "dram.banks": 1, "dram": {"banks": 2}})", "given twice");
  check_refused(std::string(100'000, '['), "nested");
}

TEST_CASE("figures that make no chip together are refused") {
  check_refused(R"({"base": "c64", "processors": 93})", "crossbar.ports");
  check_refused(R"({"base": "c64", "scratchpad.size": "32KiB"})", "smaller than sram.bank_size");
  check_refused(R"({"base": "c64", "icache.ways": 7})", "multiple of icache.ways");
  check_refused(R"({"base": "c64", "sram.interleave": 96})", "power of two");
}

TEST_CASE("a program runs, or is refused, at either end of every key's range") {
  const loader::Program program = compile_c(R"(#include <tnt.h>
      static void meet(int id, void* barrier) { tnt_barrier_wait(barrier); }
      int main(void) { tnt_barrier_t b; tnt_barrier_init(&b, 2); tnt_parallel(2, meet, &b); })");
  const Description standard = describe();
  for (const Key& key : standard.keys()) {
    for (const u64 value : {key.least, key.most}) {
      const std::string assignment = std::string(key.name) + '=' + std::to_string(value);
      INFO(assignment);
      const std::string message =
          refusal([&] { CHECK(run(program, {{assignment}}).outcome == Outcome::exited(0)); });
      CHECK((message == "(accepted)" || message.starts_with("--set: ")));
    }
  }
}

}  // namespace
}  // namespace hecaton::test
