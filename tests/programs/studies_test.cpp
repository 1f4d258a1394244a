#include "emulator/engine/json_file.hpp"
#include "tests/support/check.hpp"
#include "tests/support/workspace.hpp"

namespace hecaton::test {
namespace {

TEST_CASE_FIXTURE(Workspace, "every study runs at its small sizes, and keeps its orderings") {
  for (const auto& file :
       std::filesystem::directory_iterator(HECATON_SOURCE_DIR "/programs/studies")) {
    const Finished finished =
        shell("hecaton sweep --quick --out out '" + file.path().string() + "'");
    INFO(finished.err);
    REQUIRE(finished.status == 0);
    CHECK(!contains(finished.err, "warning"));
    const Json results = Json::parse(read("out/results.json"));
    int held = 0;
    for (const Json& claim : results["published"]) {
      held += claim["verdict"] == "holds" ? 1 : 0;
      // A note explains a miss that is known.
      CHECK((claim["verdict"] != "misses" || !claim["note"].get<std::string>().empty()));
    }
    CHECK(held > 0);
  }
}

TEST_CASE_FIXTURE(Workspace,
                  "the SAT solver reads DIMACS as it is found, and refuses what is not") {
  REQUIRE(shell("hecaton cc --machine mamba -O2 \"$SOURCE\"/programs/mamba/sat/*.c").status == 0);
  const auto solve = [&](std::string_view text) {
    write("f.cnf", text);
    const Finished finished = shell("hecaton run --quiet --set mesh=2x1 a.out 2 f.cnf");
    return finished.out + finished.err;
  };
  CHECK_CONTAINS(solve("\xef\xbb\xbf"
                       "c x\r\np cnf 9 9\r\n1 -2\r\nc y\r\n 3 0 -1 0\r\n2 0\n%\n0\n"),
                 "s SATISFIABLE");
  CHECK_CONTAINS(solve("p cnf 2 4\n1 2 0\n-1 2 0\n1 -2 0\n-1 -2"), "s UNSATISFIABLE");
  CHECK_CONTAINS(solve("p cnf 1 1\n0\n"), "s UNSATISFIABLE");
  CHECK_CONTAINS(solve("p cnf 1 1\n1 x 0\n"), "f.cnf:2: expected literals");
  CHECK_CONTAINS(solve("1 0\n"), "no 'p cnf' line");
}

}  // namespace
}  // namespace hecaton::test
