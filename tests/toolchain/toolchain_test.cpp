#include <fmt/format.h>

#include <sstream>

#include "emulator/engine/random.hpp"
#include "emulator/machines.hpp"
#include "isa/decoder.hpp"
#include "isa/syntax.hpp"
#include "tests/support/check.hpp"
#include "tests/support/workspace.hpp"

namespace hecaton::test {
namespace {

constexpr std::string_view twice = "int twice(int n) { return 2 * n; }\n";
constexpr std::string_view caller = "int twice(int);\nint main(void) { return twice(NUMBER); }\n";

/// The word and the text of each instruction that `hecaton disasm` lists.
std::vector<std::string> listed(const std::string& listing) {
  std::vector<std::string> lines;
  std::istringstream stream(listing);
  for (std::string line; std::getline(stream, line);) {
    if (const std::size_t colon = line.find(":  "); colon != std::string::npos) {
      lines.push_back(line.substr(colon + 3));
    }
  }
  return lines;
}

void check_round_trip(const std::string& machine, isa::Features features) {
  const isa::Decoder decoder(features);
  Random random(5);
  std::string source;
  std::vector<std::string> expected;
  for (const isa::Row& row : isa::rows()) {
    for (int count = 0; count < 20 && row.extends(features);) {
      const auto word = static_cast<u32>(merge(random.next(), row.fixed_value(), row.fixed_bits()));
      if (const isa::Instruction instruction = decoder.decode(word); instruction.opcode != 0) {
        source += isa::to_assembly(instruction, word) + '\n';
        expected.push_back(fmt::format("{:08x}  {}", word, isa::to_assembly(instruction, word)));
        ++count;
      }
    }
  }
  const Workspace workspace;
  workspace.write("all.s", source);
  CHECK(expected.size() > 100);
  CHECK(listed(workspace
                   .shell("hecaton as --machine " + machine +
                          " all.s -o all.o && hecaton disasm all.o")
                   .out) == expected);
}

TEST_CASE("every extension instruction round-trips through as and disasm") {
  for (const MachineType& type : machine_types()) {
    check_round_trip(std::string(type.name), type.features);
  }
}

TEST_CASE("the compiler knows exactly the instructions that each machine decodes") {
  for (const MachineType& type : machine_types()) {
    const std::string macros =
        fmt::format(HECATON_BUILD_DIR "/guest/{}/prelude/hecaton_mnemonics.inc", type.name);
    CHECK(read_file(macros, mib) == isa::extension_macros(type.features));
  }
}

TEST_CASE("compiling for a machine whose libraries have not been built says to run make") {
  const Finished finished = Workspace().shell(R"sh(cp "$(command -v hecaton)" . &&
      mkdir -p guest/mamba/prelude && ./hecaton cc --machine mamba hello.c)sh");
  CHECK(finished.status == 125);
  CHECK_CONTAINS(finished.err, "run `make`");
}

TEST_CASE("c64's own memcpy and square root are linked even when the user names -lc and -lm") {
  const Workspace workspace;
  workspace.write("a.c", R"(#include <math.h>
      #include <string.h>
      int main(int n, char** words) { memcpy(words[0], words[1], n); return sqrt(n); })");
  REQUIRE(workspace.shell("hecaton cc -fno-builtin a.c -lc -lm").status == 0);
  const auto code_of = [&](const std::string& function) {
    return workspace.shell("hecaton disasm a.out | sed -n '/^" + function + ":/,/^$/p'").out;
  };
  CHECK_CONTAINS(code_of("memcpy"), "ldm");
  CHECK_CONTAINS(code_of("__ieee754_sqrt"), "sqrt.d");
}

TEST_CASE("the assembler takes registers by name, and either way to write an address") {
  const Workspace workspace;
  workspace.write("a.s", "amoadd.d $v0, $a1, 0($sp)\nldm $t0, 2+2, ($a4)\n");
  const std::string listing = workspace.shell("hecaton as a.s -o a.o && hecaton disasm a.o").out;
  CHECK_CONTAINS(listing, "amoadd.d $2, $5, ($29)");
  CHECK_CONTAINS(listing, "ldm $12, 4, ($8)");
}

TEST_CASE("a wrong operand is reported at the user's line, and no object is left") {
  const Workspace workspace;
  for (const auto& [line, message] : {std::pair{"amoadd.d $2, $f1, ($4)", "a general register"},
                                      {"amoadd.d $2, $3, 8($4)", "a register in parentheses"},
                                      {"ldm $8, 9, ($4)", "a number from 1 to 8"},
                                      {"ldm $30, 3, ($4)", "between $1 and $31"},
                                      {"frobnicate $1", "unknown instruction"}}) {
    workspace.write("bad.s", fmt::format("nop\n{}\n", line));
    const Finished finished = workspace.shell("hecaton as bad.s -o bad.o");
    CHECK(finished.status == 125);
    CHECK(finished.err.starts_with("bad.s:2:"));
    CHECK_CONTAINS(finished.err, message);
    CHECK_FALSE(exists(workspace.path() / "bad.o"));
  }
}

TEST_CASE("disasm names functions and where calls go, in objects and executables") {
  const Workspace workspace;
  workspace.write("twice.c", twice);
  workspace.write("main.c", caller);
  REQUIRE(workspace.shell("hecaton cc -DNUMBER=1 -c twice.c main.c && hecaton cc *.o").status == 0);
  for (const char* file : {"main.o", "a.out"}) {
    const std::string listing = workspace.shell(std::string("hecaton disasm ") + file).out;
    CHECK_CONTAINS(listing, "\nmain:\n");
    CHECK_CONTAINS(listing, "  # twice\n");
  }
}

TEST_CASE("cc takes what build systems pass") {
  const Workspace workspace;
  workspace.write("twice.c", twice);
  workspace.write("with space/main.c", caller);
  workspace.write("flags", "-D NUMBER=21 -O2");
  for (const char* build : {
           "hecaton cc -DNUMBER=21 twice.c w*/main.c -o p -lm -pthread -lpthread -lrt -static",
           "hecaton cc @flags --machine c64 -fPIC -fstack-protector-all twice.c w*/main.c -op -s",
           "hecaton cc -c twice.c -MD -MF d -MT t -o t.o && grep -q twice.c d && ar rcs libt.a t.o "
           "&&"
           "hecaton cc @flags w*/main.c -L . -l t -Wl,-Map,map -o p && grep -q twice map",
           "hecaton cc @flags w*/main.c libt.a -o p -mcode-in-sram -std=c89 -ffunction-sections",
           "hecaton cc -S -O2 twice.c && hecaton cc @flags -E w*/main.c >m.i && hecaton cc m.i "
           "twice.s -o p",
           "cat twice.c w*/main.c | hecaton cc @flags -x c - -o p",
           "printf 'p: twice.o m.o\\n\\t$(CC) -o p twice.o m.o' >Makefile && cp w*/main.c m.c &&"
           "make -s CC='hecaton cc' CFLAGS=-DNUMBER=21",
       }) {
    const Finished finished =
        workspace.shell(fmt::format("rm -f p; {} && hecaton run --quiet p", build));
    INFO(std::string(build));
    CHECK(finished.err == "");
    CHECK(finished.status == 42);
  }
}

TEST_CASE("CMake accepts cc as its C compiler") {
  const Workspace workspace;
  workspace.write("twice.c", twice);
  workspace.write("main.c", caller);
  workspace.write("CMakeLists.txt", R"(cmake_minimum_required(VERSION 3.20)
      project(guest C)
      add_library(twice twice.c)
      add_executable(p main.c)
      target_link_libraries(p twice m))");
  const Finished finished = workspace.shell(
      "CC='hecaton cc' CFLAGS=-DNUMBER=21 cmake -B b -DCMAKE_SYSTEM_NAME=Generic && cmake --build "
      "b &&"
      "hecaton run b/p");
  INFO(finished.out, finished.err);
  CHECK(finished.status == 42);
}

TEST_CASE("extension mnemonics work in C, in -S output, and in preprocessed assembly") {
  const Workspace workspace;
  workspace.write("unit.S",
                  "#include <hecaton/abi.h>\n.globl units\nunits: mfspr $v0, C64_UNITS\njr $ra\n");
  workspace.write("main.c",
                  "#include <c64.h>\nint units(void);\n"
                  "int main(void) { long n = 2; return units() + c64_fetch_add64(&n, 1); }\n");
  CHECK(workspace.shell("hecaton cc main.c unit.S && hecaton run a.out").status == 162);
  CHECK(workspace.shell("hecaton cc -S main.c && hecaton cc main.s unit.S && hecaton run a.out")
            .status == 162);
  CHECK_CONTAINS(workspace.read("main.s"), "amoadd.d");
}

TEST_CASE("code that is linked into SRAM is fetched from there") {
  const Workspace workspace;
  workspace.write("main.c", "int main(void) { return (unsigned long)main >> 28; }");
  CHECK(workspace.shell("hecaton cc main.c -mcode-in-sram && hecaton run a.out").status == 1);
}

TEST_CASE("cc passes on the compiler's failure, and refuses what it cannot do in one line") {
  const Workspace workspace;
  workspace.write("bad.c", "int main(void) { return }");
  workspace.write("undefined.c", "int absent(void); int main(void) { return absent(); }");
  CHECK(workspace.shell("hecaton cc bad.c").status == 1);
  CHECK_CONTAINS(workspace.shell("hecaton cc undefined.c").err, "undefined symbol: absent");
  for (const char* words :
       {"", "-shared bad.c", "a.cpp", "-c a.c b.c -o x", "bad.c -o", "--machine vax a.c"}) {
    const Finished finished = workspace.shell(std::string("hecaton cc ") + words);
    CHECK(finished.status == 125);
    CHECK(finished.err.find('\n') == finished.err.size() - 1);
  }
}

TEST_CASE("code that the compiler has proved undefined traps") {
  const Workspace workspace;
  workspace.write("p.c", "int main(void) { __builtin_unreachable(); }");
  CHECK(workspace.shell("hecaton run p.c").status == 133);
}

TEST_CASE("temporary files are made in the working directory") {
  const Workspace workspace;
  workspace.write("p.c", R"(#include <stdio.h>
      int main(void) { return tmpfile() == NULL || fopen(tmpnam(NULL), "w") == NULL; })");
  CHECK(workspace.shell("hecaton run p.c").status == 0);
}

}  // namespace
}  // namespace hecaton::test
