#include <fmt/format.h>

#include "emulator/engine/json_file.hpp"
#include "tests/support/check.hpp"
#include "tests/support/workspace.hpp"

namespace hecaton::test {
namespace {

struct Session : Workspace {
  void build(std::string_view body) {
    write("p.c", fmt::format("#include <stdio.h>\n#include <tnt.h>\n"
                             "static void nothing(int id, void* unused) {{}}\n"
                             "int main(int argc, char** argv) {{ {} }}",
                             body));
    REQUIRE(shell("hecaton cc -O2 p.c -o p").status == 0);
  }

  [[nodiscard]] Json stats() const { return read_json_file(path() / "s.json"); }
};

TEST_CASE_FIXTURE(Session,
                  "options end at the program, whose arguments, output and status are its own") {
  build("for (int i = 1; i < argc; i++) printf(\"[%s]\", argv[i]); return 7;");
  for (const char* program : {"p", "p.c", "-- p"}) {
    const Finished finished =
        shell(fmt::format("hecaton run --seed 1 {} --quiet 'a b' '' -- --help", program));
    CHECK(finished.out == "[--quiet][a b][][--][--help]");
    CHECK(finished.status == 7);
    CHECK_CONTAINS(finished.err, "exit, status 7\n  cycles ");
  }
  CHECK(shell("hecaton run --quiet p").err.empty());
}

TEST_CASE_FIXTURE(Session, "input takes the same cycles however a pipe delivers it") {
  build("int a, b; return scanf(\"%d %d\", &a, &b) == 2 ? a + b : 0;");
  CHECK(shell("printf '12\\n30\\n' | hecaton run --stats s.json p").status == 42);
  const Json whole = stats();
  CHECK(
      shell(
          "(printf 1; sleep 0.2; printf '2\\n3'; sleep 0.1; echo 0) | hecaton run --stats s.json p")
          .status == 42);
  CHECK(stats()["cycles"] == whole["cycles"]);
}

TEST_CASE_FIXTURE(Session, "statistics have the fixed keys, and only the host's part varies") {
  build(
      "tnt_region_begin(\"a \\\"b\\\"\"); tnt_parallel(9, nothing, 0); tnt_region_end(\"a "
      "\\\"b\\\"\");");
  const auto measure = [&](const char* options) {
    REQUIRE(shell(fmt::format("hecaton run {} --set dram.latency=40 --stats s.json p.c", options))
                .status == 0);
    Json json = stats();
    CHECK(json["host"]["seconds"] > 0);
    json.erase("host");
    return json;
  };
  const Json first = measure("");
  CHECK(first["format"] == 1);
  CHECK(first["machine"]["dram"]["latency"] == 40);
  CHECK(first["program"]["name"] == "p.c");
  CHECK(first["outcome"] == Json{{"kind", "exit"}, {"status", 0}});
  CHECK(first["regions"]["a \"b\""]["cycles"] < first["cycles"]);
  CHECK(first["legend"].contains("threads[].cycles.asleep"));
  CHECK(measure("") == first);
  CHECK(measure("--seed 3") == measure("--seed 3"));
  CHECK(measure("--seed 3")["cycles"] != first["cycles"]);
}

TEST_CASE_FIXTURE(Session, "statistics are written however the run ends") {
  build(
      "if (argc == 1) return *(volatile int*)8; if (argc == 2) tnt_suspend();"
      "puts(\"ready\"); if (argc == 3) getchar(); for (;;) tnt_cycles();");
  const std::string interrupt =
      "& until grep -q ready o; do sleep 0.05; done; kill -INT $!; wait $!";
  REQUIRE(shell("mkfifo silent").status == 0);
  for (const char* mode : {"", "--functional"}) {
    for (const auto& [rest, kind, status] :
         {std::tuple<std::string, const char*, int>{"p", "fault", 139},
          {"p 1", "deadlock", 123},
          {"--max-cycles 99999 p 1 2 3", "limit", 124},
          {"p 1 2 3 >o" + interrupt, "interrupted", 130},
          {"p 1 2 <>silent >o" + interrupt, "interrupted", 130}}) {
      INFO(rest);
      CHECK(shell(fmt::format("rm -f s.json; : >o; hecaton run {} --stats s.json {}", mode, rest))
                .status == status);
      CHECK(stats()["outcome"]["kind"] == kind);
      CHECK(stats()["outcome"]["status"] == status);
    }
  }
}

TEST_CASE_FIXTURE(Session, "a closed pipe ends the run quietly") {
  build("for (;;) puts(\"y\");");
  const Finished finished = shell("hecaton run --stats s.json p | head -n 1");
  CHECK(finished.out == "y\n");
  CHECK(finished.err.empty());
  CHECK(stats()["outcome"]["status"] == 141);
}

TEST_CASE_FIXTURE(Session, "bad usage gets status 125 and one line that names the thing") {
  build("puts(\"ran\");");
  for (const auto& [words, named] :
       {std::pair{"run absent", "absent: No such file"},
        {"run absent.c", "absent.c: No such file"},
        {"run .", "is a directory"},
        {"run /bin/sh", "/bin/sh: built for "},
        {"run", "PROGRAM"},
        {"run --fast p", "--fast"},
        {"run --seed -1 p", "--seed"},
        {"run --max-cycles lots p", "--max-cycles"},
        {"run --set", "--set"},
        {"run --set processors p", "KEY=VALUE"},
        {"run --set procesors=2 p", "'processors'"},
        {"run --machine vax p", "vax: neither a machine"},
        {"run --dir absent p", "absent: No such file"},
        {"run --stats absent/s.json p", "absent/s.json: cannot be written"},
        {"run --stats p p", "would be overwritten"},
        {"disasm p.c", "p.c: not an ELF file"},
        {"as absent.s -o a.o", "absent.s: No such file"},
        {"machines vax", "vax"},
        {"fly", "fly"}}) {
    const Finished finished = shell(std::string("hecaton ") + words);
    CHECK_CONTAINS(finished.err, named);
    CHECK(finished.status == 125);
    CHECK(finished.out.empty());
    CHECK(finished.err.find('\n') == finished.err.size() - 1);
  }
}

TEST_CASE_FIXTURE(Session, "a full disk is an error") {
  build("");
  const Finished finished = shell("hecaton run --quiet --stats /dev/full p");
  CHECK(finished.status == 125);
  CHECK_CONTAINS(finished.err, "/dev/full: cannot be written");
}

TEST_CASE_FIXTURE(Session, "what `machines` prints can be edited and run") {
  build("return tnt_hardware_threads();");
  CHECK(shell("hecaton machines").out.starts_with("c64 "));
  CHECK(shell("hecaton machines c64 | sed 's/\"processors\": 80/\"processors\": 6/' >m.json;"
              "hecaton run --machine m.json --set units_per_processor=3 p")
            .status == 18);
}

}  // namespace
}  // namespace hecaton::test
