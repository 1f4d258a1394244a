// The observers' files, from the command line and in the tools that read them.
#include <fmt/format.h>

#include "emulator/engine/json_file.hpp"
#include "emulator/observe/text.hpp"
#include "tests/support/check.hpp"
#include "tests/support/workspace.hpp"

namespace hecaton::test {
namespace {

std::string watched(const std::string& options, const std::string& rest) {
  return fmt::format("hecaton run {} '{}/tests/guests'/watched.{}", options, HECATON_BUILD_DIR,
                     rest);
}

TEST_CASE_FIXTURE(Workspace, "every file is whole after a fault, a deadlock, a limit and Ctrl-C") {
  const std::string all =
      "--stats s.json --histogram h.json --trace t.jsonl.zst --timeline l.json --profile p.out "
      "--report r.html";
  for (const std::string machine : {"c64", "mamba"}) {
    for (const auto& [line, status] :
         {std::pair{watched(all, machine + " fault 8"), 139},
          {watched(all, machine + " deadlock"), 123},
          {watched(all + " --max-cycles 20000", machine + " mixed"), 124},
          {watched(all, machine + " livelock >o & until grep -q ready o; do sleep 0.01; done;"
                                  "kill -INT $!; wait $!"),
           130}}) {
      INFO(line);
      REQUIRE(shell("rm -f ./*; : >o;" + line).status == status);
      const Json instructions = Json::parse(read("s.json"))["instructions"];
      CHECK(Json::parse(read("h.json"))["instructions"] == instructions);
      CHECK(Json::parse(shell("zstd -dc t.jsonl.zst | wc -l").out) == instructions);
      CHECK(Json::parse(shell("zstd -dc t.jsonl.zst | tail -n 1").out).contains("text"));
      CHECK(!Json::parse(read("l.json"))["traceEvents"].empty());
      CHECK_CONTAINS(shell("callgrind_annotate p.out").out, observe::grouped(instructions));
      CHECK(read("r.html").ends_with("</html>\n"));
    }
  }
}

TEST_CASE_FIXTURE(Workspace,
                  "callgrind_annotate shows cycles and contention by function and line") {
  write("p.c", R"(#include <tnt.h>
TNT_SRAM volatile long word;
static void chase(int id, void* unused) {
  for (int n = 0; n < 1000; n++) asm volatile("ld $8, (%0); move $8, $8" :: "r"(&word) : "$8");
}
int main(void) { tnt_parallel(1, chase, 0); })");
  REQUIRE(shell("hecaton run --profile p.out p.c").status == 0);
  const Finished annotated =
      shell("callgrind_annotate --auto=yes --show=Stalls p.out | grep 'n < 1000'");
  CHECK(annotated.err == "");
  // A thousand loads that are used 20 cycles later, and the loop's own line of code to fetch.
  CHECK(annotated.out.starts_with("19,0"));
  CHECK_CONTAINS(shell("callgrind_annotate p.out | grep -m1 p.c:").out, "p.c:chase");
}

TEST_CASE_FIXTURE(Workspace, "the report renders offline in Chromium, and names stay text") {
  for (const std::string machine : {"c64", "mamba"}) {
    REQUIRE(shell(watched("--report r.html", machine + " mixed '<script>x</script>'")).status == 0);
    const std::string page =
        shell(
            "chromium --headless --no-sandbox --disable-gpu --disable-background-networking "
            "--disable-component-update --no-first-run --user-data-dir=profile --dump-dom r.html")
            .out;
    for (const char* part :
         {"<td>=team, \"&lt;b&gt;\"</td>", "&lt;script&gt;x&lt;/script&gt;</h1>",
          "Where the cycles went", "<td>hammer</td>", "hot_word</td>", "<rect "}) {
      CHECK_CONTAINS(page, part);
    }
    for (const char* part : {"<script", "http:", "https:", " src=", " href="}) {
      CHECK(!contains(page, part));
    }
  }
}

TEST_CASE_FIXTURE(Workspace, "a bad output is refused before the run, and costs no other file") {
  write("old.json", "kept");
  for (const auto& [options, named] :
       {std::pair{"--report absent/r.html", "absent/r.html: cannot be written"},
        {"--profile old.json", "two outputs"},
        {"--trace t --trace-function absent", "no function 'absent'"},
        {"--trace t --trace-cycles 9-3", "ends before it begins"},
        {"--trace t --trace-threads x", "--trace-threads"},
        {"--trace-threads 1", "requires --trace"}}) {
    const Finished finished = shell(
        watched(std::string("--stats old.json --histogram new.json ") + options, "c64 mixed"));
    CHECK(finished.status == 125);
    CHECK(finished.out == "");
    CHECK_CONTAINS(finished.err, named);
    CHECK(read("old.json") == "kept");
    CHECK(!std::filesystem::exists(path() / "new.json"));
  }
}

TEST_CASE_FIXTURE(Workspace, "a full disk under a trace ends the run with an error") {
  const Finished finished = shell(watched("--trace /dev/full --stats s.json", "c64 livelock"));
  CHECK(finished.status == 125);
  CHECK_CONTAINS(finished.err, "/dev/full: cannot be written");
  CHECK(Json::parse(read("s.json")).contains("cycles"));
}

TEST_CASE_FIXTURE(Workspace, "a trace into a pipe that closes ends the run quietly") {
  const Finished finished = shell(watched("--trace - --stats s.json", "c64 livelock | head -n 1"));
  CHECK_CONTAINS(finished.out, "_start");
  CHECK(finished.err == "");
  CHECK(Json::parse(read("s.json"))["outcome"]["status"] == 141);
}

TEST_CASE_FIXTURE(Workspace, "a long run shows its progress on a terminal, and only there") {
  write("run.sh", watched("",
                          "c64 livelock & until grep -qs 'hecaton: cycle' screen; do sleep 0.1; "
                          "done; kill $!; wait"));
  shell("timeout 60 script -qfc 'sh run.sh' screen");
  CHECK_CONTAINS(read("screen"), "\rhecaton: cycle ");
  CHECK_CONTAINS(read("screen"), "\r\x1b[Khecaton: interrupted");
  CHECK(!contains(shell("timeout 1.5 " + watched("", "c64 livelock")).err, "\r"));
}

}  // namespace
}  // namespace hecaton::test
