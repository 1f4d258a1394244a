#include <cmath>

#include "emulator/engine/json_file.hpp"
#include "emulator/sweep/expression.hpp"
#include "tests/support/check.hpp"
#include "tests/support/workspace.hpp"

namespace hecaton::test {
namespace {

struct Sweep : Workspace {
  Sweep() {
    write("factor.h", "#define FACTOR 10\n");
    write("data", "5");
    write("p.c", R"(#include <stdio.h>
        #include <stdlib.h>
        #include <tnt.h>
        #include "factor.h"
        int main(int count, char** words) {
          int extra = 0;
          fscanf(fopen("data", "r"), "%d", &extra);
          if (words[1][0] == '!') return fputs("starting\n", stderr) + *(volatile int*)8;
          while (words[1][0] == '~') tnt_cycles();
          printf("value %d units\n", atoi(words[1]) * FACTOR + OFFSET + extra);
        })");
  }

  void study(const Json& changes) const {
    Json json = Json::parse(R"({
        "program": "p.c", "defines": {"OFFSET": "{offset}"}, "arguments": ["{n}"], "inputs": "data",
        "axes": {"offset": [0, 100], "n": [1, 2]},
        "metrics": {"value": "printed.value", "ratio": "value / first.value"},
        "baselines": {"first": {"n": 1}}})");
    json.merge_patch(changes);
    write("s.json", json.dump());
  }

  // NOLINTNEXTLINE(modernize-use-nodiscard)
  Finished sweep(const std::string& options = "") const {
    return shell("hecaton sweep s.json --out out " + options);
  }
};

TEST_CASE("expressions follow the rules of arithmetic") {
  const auto value = [](const std::string& text) {
    return sweep::evaluate(
        text, [](const std::string& name) { return static_cast<double>(name.size()); });
  };
  CHECK(value("1 - 2 - 3 * -(4 + a.b) / 2 ") == 9.5);
  CHECK(value("1e3 / 'a b' * 3") == 1000);
  CHECK(value(".5*ab") == 1);
  for (const char* text : {"", "1 +", "(1", "1 2", "'a", "a $ b", "1e999"}) {
    CHECK_THROWS_AS(value(text), std::invalid_argument);
  }
}

TEST_CASE_FIXTURE(Sweep, "a sweep crosses its axes, and works out metrics against baselines") {
  study(Json::parse(R"({"quick": {"axes": {"n": 1, "offset": 0}}, "published": [
      {"what": "near", "metric": "value", "where": {"offset": 0, "n": 2}, "value": 30},
      {"what": "far", "metric": "value", "where": {"offset": 0, "n": 2}, "value": 20},
      {"what": "bound", "metric": "ratio", "above": 0.5}]})"));
  const Finished finished = sweep();
  CHECK(finished.status == 0);
  CHECK(read("out/results.csv") ==
        "offset,n,seed,value,ratio,problem\n0,1,0,15,1,\n0,2,0,25,1.6666666666666667,\n"
        "100,1,0,115,1,\n100,2,0,125,1.0869565217391304,\n");
  CHECK_CONTAINS(finished.err,
                 "holds   near: 25, published 30\n  misses  far: 25, published 20\n  holds");
  CHECK_CONTAINS(read("out/report.html"), "<svg");
  CHECK_CONTAINS(sweep("--quick").err, "1 point, of which 0 had to run");
}

TEST_CASE_FIXTURE(Sweep, "a point is reused until a header, an input or the machine changes") {
  study(Json::object());
  sweep();
  CHECK_CONTAINS(sweep().err, "of which 0 had to run");
  write("factor.h", "#define FACTOR 20\n");
  sweep();
  CHECK_CONTAINS(read("out/results.csv"), "\n0,1,0,25,");
  write("data", "6");
  sweep();
  CHECK_CONTAINS(read("out/results.csv"), "\n0,1,0,26,");
  study({{"set", {{"sram.latency", 30}}}});
  CHECK_CONTAINS(sweep().err, "of which 4 had to run");
}

TEST_CASE_FIXTURE(Sweep,
                  "points that fault, do not compile or have no machine cost only themselves") {
  study(Json::parse(R"({"set": {"processors": "{p}"}, "axes": {"offset": 0, "n": 1, "p": 2},
                        "also": [{"n": "!"}, {"offset": "("}, {"p": 0}]})"));
  const Finished finished = sweep();
  CHECK(finished.status == 1);
  for (const char* part :
       {"3 of 4 points", "bad address", "does not compile: ./p.c:", "processors must be"}) {
    CHECK_CONTAINS(finished.err, part);
  }
  CHECK_CONTAINS(read("out/results.csv"), ",15,1,\n");
}

TEST_CASE_FIXTURE(Sweep, "an interrupted sweep keeps what it has finished, and no more") {
  study({{"axes", {{"offset", 0}, {"n", {1, "~"}}}}});
  CHECK(sweep("--jobs 1 & until [ $(ls out/points/*/errors.txt | wc -l) = 2 ]; do sleep 0.05; done;"
              "kill $!; wait $!")
            .status == 130);
  CHECK_CONTAINS(read("out/results.csv"), "\n0,1,0,15,");
  CHECK(shell("ls out/points/*/finished | wc -l").out == "1\n");
}

TEST_CASE_FIXTURE(Sweep, "a study's mistakes are refused with their place") {
  for (const auto& [change, message] :
       {std::pair{R"({"axis": 1})", "s.json: there is no key 'axis'; the nearest is 'axes'"},
        {R"({"format": 2})", "reads format 1"},
        {R"({"program": null})", "'program' is missing"},
        {R"({"axes": {"n": []}})", "axes.n: the list is empty"},
        {R"({"axes": {"n": [[1]]}})", "axes.n[0]: expected text or a number"},
        {R"({"metrics": {"x": "1 +"}})", "metrics.x: it ends too soon"},
        {R"({"arguments": ["x{m}"]})", "arguments[0]: there is no axis 'm'; the nearest is 'n'"},
        {R"({"set": {"sram": {"latency": "{ofset}"}}})", "set.sram.latency: there is no axis"},
        {R"({"axes": {"value": 1}})", "axes.value: a metric has the same name"},
        {R"({"axes": {"problem": 1}})", "axes.problem: the results have a column"},
        {R"({"plots": [{"metric": "value", "x": "n", "where": {"n": 3}}]})", "no point has these"},
        {R"({"plots": [{"metric": "valu", "x": "n"}]})", "the nearest is 'value'"}}) {
    study(Json::parse(change));
    const Finished finished = sweep();
    CHECK(finished.status == 125);
    CHECK_CONTAINS(finished.err, message);
  }
}

TEST_CASE_FIXTURE(Sweep, "a sweep fails if it times nothing, or cannot measure a claim") {
  study({{"axes", {{"offset", 0}}}, {"fast_forward", "absent"}});
  Finished finished = sweep();
  CHECK(finished.status == 1);
  CHECK_CONTAINS(finished.err, "the region 'absent' never began");
  study(Json::parse(R"({"axes": {"offset": 0}, "metrics": {"lost": "printed.valeu"},
                        "published": [{"what": "it", "metric": "lost", "above": 0}]})"));
  finished = sweep();
  CHECK(finished.status == 1);
  CHECK_CONTAINS(finished.err, "not measured: it");
}

TEST_CASE_FIXTURE(Sweep, "an executable in a study runs on its own machine, and takes no defines") {
  REQUIRE(shell("hecaton cc --machine mamba -DOFFSET=0 p.c -o p").status == 0);
  study({{"program", "p"}});
  CHECK_CONTAINS(sweep().err, "takes no flags and no defines");
  study({{"program", "p"}, {"defines", nullptr}, {"set", {{"mesh", "1x1"}}}});
  CHECK(sweep().status == 0);
}

TEST_CASE_FIXTURE(Sweep, "a plot has its numbers in order, and goes when the study drops it") {
  study({{"axes", {{"offset", 0}, {"n", {32, 1, 8}}}}});
  sweep();
  const std::string plot = read("out/plot-1.svg");
  CHECK(plot.find(">1<") < plot.find(">8<"));
  CHECK(plot.find(">8<") < plot.find(">32<"));
  study({{"axes", {{"offset", 0}, {"n", 1}}}});
  sweep();
  CHECK(shell("ls out/*.svg").out == "");
}

constexpr const char* awkward = "=1+$(touch hit)\"<script>'";

TEST_CASE_FIXTURE(Sweep, "a study's text stays text in the CSV and the page") {
  study({{"title", awkward}, {"axes", {{"offset", 0}, {"n", {1, awkward}}}}});
  CHECK(sweep().status == 0);
  CHECK_CONTAINS(read("out/results.csv"), "\"'=1+$(touch hit)\"\"<script>'\",0,5,");
  CHECK(!contains(read("out/report.html") + read("out/plot-1.svg"), "<script"));
}

TEST_CASE_FIXTURE(Sweep, "Slurm gives the same results, and no text reaches its shell" *
                             doctest::test_suite("slurm")) {
  study({{"axes", {{"offset", 0}, {"n", {1, awkward, "!"}}}}});
  sweep();
  const Finished finished = shell(
      "\"$SOURCE\"/tests/emulator/sweep/with_slurm.sh hecaton sweep s.json --slurm --out 'a $(b) "
      "%j'");
  INFO(finished.err);
  CHECK(finished.status == 1);
  CHECK(read("a $(b) %j/results.json") == read("out/results.json"));
  CHECK(shell("find . -name hit").out == "");
}

}  // namespace
}  // namespace hecaton::test
