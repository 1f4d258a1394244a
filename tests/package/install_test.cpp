#include <fmt/format.h>

#include "emulator/engine/json_file.hpp"
#include "tests/support/check.hpp"
#include "tests/support/workspace.hpp"

namespace hecaton::test {
namespace {

/// An installation that has been moved since.
struct Installed : Workspace {
  Installed() {
    succeed("cmake --install '" HECATON_BUILD_DIR
            "' --prefix first && mv first tree &&"
            "cp tree/share/hecaton/programs/examples/hello.c .");
  }

  // NOLINTNEXTLINE(modernize-use-nodiscard)
  std::string succeed(const std::string& line) const {
    const Finished finished = shell(line);
    INFO(line, "\n", finished.out, finished.err);
    REQUIRE(finished.status == 0);
    return finished.out;
  }
};

TEST_CASE_FIXTURE(Installed,
                  "an installed tree runs C on every machine, with nothing of the build's") {
  for (const char* machine : {"c64", "mamba", "mips64"}) {
    CHECK_CONTAINS(succeed(fmt::format("tree/bin/hecaton run --machine {} hello.c", machine)),
                   "Hello");
  }
  CHECK_CONTAINS(shell("tree/bin/hecaton cc -v hello.c").err, "/tree/lib/hecaton/c64/lib");
  CHECK(shell("grep -rlF -e '" HECATON_BUILD_DIR "/' -e \"$SOURCE/\" tree").out == "");
}

TEST_CASE_FIXTURE(Installed,
                  "an installed library steps, observes and counts as the command does") {
  succeed(
      "cmake -S \"$SOURCE\"/tests/package/host -B host -DCMAKE_PREFIX_PATH=\"$PWD\"/tree &&"
      "cmake --build host && hecaton cc hello.c && hecaton run --stats s.json a.out");
  const Json statistics = Json::parse(read("s.json"));
  CHECK(succeed("host/embedding a.out") ==
        fmt::format("10 10\n0 {0} {0} {1}\nHello, world, from one of 160 threads.\n",
                    statistics["cycles"].dump(), statistics["instructions"].dump()));
  CHECK(shell("host/embedding hello.c").out == "hello.c: not an ELF file\n");
}

TEST_CASE_FIXTURE(Installed, "an installed toolchain file builds and tests a guest project") {
  CHECK_CONTAINS(succeed("cmake -S \"$SOURCE\"/tests/package/guest -B guest -DHECATON_MACHINE=mamba"
                         " --toolchain \"$PWD\"/tree/share/hecaton/toolchain.cmake &&"
                         "cmake --build guest && ctest --test-dir guest -V"),
                 "one of 64 threads");
}

TEST_CASE_FIXTURE(Installed, "an installed completion offers commands, options and machines") {
  const auto offered = [&](const std::string& words) {
    return succeed(
        "bash -c '. tree/share/bash-completion/completions/hecaton; COMP_WORDS=(" + words +
        "); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _hecaton hecaton; echo ${COMPREPLY[*]}'");
  };
  CHECK(offered("hecaton sw") == "sweep\n");
  CHECK(offered("hecaton run --fu") == "--functional\n");
  CHECK(offered("hecaton run --machine m") == "mamba mips64\n");
}

TEST_CASE_FIXTURE(Installed,
                  "an installed man page and manual name every option of run and sweep") {
  CHECK(
      succeed(
          "for option in $( (hecaton run --help; hecaton sweep --help) | grep -oE -- '--[a-z-]+');"
          "do [ $option = --help ] && continue;"
          "tr -d '\\\\' <tree/share/man/man1/hecaton.1 | grep -q -e $option || echo $option;"
          "grep -rq -e $option tree/share/doc/hecaton/docs || echo $option; done") == "");
}

TEST_CASE_FIXTURE(Installed, "an installed Debian package depends on the compiler, and runs") {
  succeed("cpack --config '" HECATON_BUILD_DIR
          "/CPackConfig.cmake' -B package &&"
          "dpkg-deb -x package/hecaton_*.deb root");
  const std::string needs = succeed("dpkg-deb -f package/hecaton_*.deb Depends");
  CHECK((contains(needs, "clang-19, lld-19") && contains(needs, "libstdc++6")));
  CHECK_CONTAINS(succeed("root/usr/bin/hecaton run hello.c"), "Hello");
}

}  // namespace
}  // namespace hecaton::test
